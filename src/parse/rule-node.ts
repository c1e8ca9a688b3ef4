import { ParserRuleContext, type ParseTree } from "antlr4ng";

type Fields = { -readonly [Key in keyof ParserRuleContext]: ParserRuleContext[Key] };

function Node(this: Fields, parent: ParserRuleContext | null, invokingState: number): void {
  this.parent = parent;
  this.invokingState = invokingState;
  this.children = [];
  this.start = this.stop = null;
}

type Class = new (...values: never[]) => ParserRuleContext;

/** No class of the tree extends another, so a child's constructor tells as much as ANTLR's `instanceof`. */
function getRuleContext(this: ParserRuleContext, index: number, wanted: Class): ParseTree | null {
  for (const child of this.children) if (child.constructor === wanted && index-- === 0) return child;
  return null;
}

function getRuleContexts(this: ParserRuleContext, wanted: Class): ParseTree[] {
  return this.children.filter((child) => child.constructor === wanted);
}

Node.prototype = Object.assign(Object.create(ParserRuleContext.prototype) as object, {
  getRuleContext,
  getRuleContexts,
});

/**
 * The base of the parse tree's classes. It has ANTLR's methods but not its constructor, whose class fields
 * take half of all parsing time when hundreds of classes share them.
 */
export const RuleNode = Node as unknown as typeof ParserRuleContext;
