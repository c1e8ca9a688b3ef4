import { ParserRuleContext } from "antlr4ng";

type Fields = { -readonly [Key in keyof ParserRuleContext]: ParserRuleContext[Key] };

function Node(this: Fields, parent: ParserRuleContext | null, invokingState: number): void {
  this.parent = parent;
  this.invokingState = invokingState;
  this.children = [];
  this.start = this.stop = null;
}

Node.prototype = ParserRuleContext.prototype;

/**
 * The base of the parse tree's classes. It has ANTLR's methods but not its constructor, whose class fields
 * take half of all parsing time when hundreds of classes share them.
 */
export const RuleNode = Node as unknown as typeof ParserRuleContext;
