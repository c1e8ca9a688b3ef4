// Generated standard SQL. The same seed gives the same statements.

export const SCHEMA = `
CREATE TABLE customer (id INTEGER NOT NULL PRIMARY KEY, name VARCHAR(60), city VARCHAR(40), joined DATE,
  credit DECIMAL(12,2), level SMALLINT);
CREATE TABLE orders (id INTEGER NOT NULL PRIMARY KEY, customer_id INTEGER, placed DATE, shipped TIMESTAMP(3),
  total DECIMAL(12,2), status VARCHAR(12), note VARCHAR(200));
CREATE TABLE line (id INTEGER NOT NULL PRIMARY KEY, order_id INTEGER, product VARCHAR(40), quantity INTEGER,
  price DECIMAL(9,2), due DATE);`;

const TABLES = {
  c: {
    from: "customer c",
    integers: ["id", "level"],
    decimals: ["credit"],
    texts: ["name", "city"],
    dates: ["joined"],
  },
  o: {
    from: "orders o ON o.customer_id = c.id",
    integers: ["id", "customer_id"],
    decimals: ["total"],
    texts: ["status", "note"],
    dates: ["placed"],
  },
  l: {
    from: "line l ON l.order_id = o.id",
    integers: ["quantity"],
    decimals: ["price"],
    texts: ["product"],
    dates: ["due"],
  },
};
const WORDS = "alpha bolt cedar delta ember fjord gear harbour iris juniper kiln larch O''Neil Malmö".split(
  " ",
);

export class Generator {
  #id = 0;

  constructor(seed) {
    this.state = seed;
  }

  below(limit) {
    this.state = (Math.imul(this.state, 1664525) + 1013904223) >>> 0;
    return Math.floor((this.state / 2 ** 32) * limit);
  }

  pick(choices) {
    return choices[this.below(choices.length)];
  }

  oneOf(...makers) {
    return this.pick(makers)();
  }

  some(most, make) {
    return Array.from({ length: 1 + this.below(most) }, (_, index) => make(index));
  }

  digits(length, limit, from = 0) {
    return String(from + this.below(limit)).padStart(length, "0");
  }

  words(most) {
    return `'${this.some(most, () => this.pick(WORDS)).join(" ")}'`;
  }

  decimal(limit, scale = 2) {
    return `${this.below(limit)}.${this.digits(scale, 10 ** scale)}`;
  }

  day() {
    return `${1990 + this.below(40)}-${this.digits(2, 12, 1)}-${this.digits(2, 28, 1)}`;
  }

  moment() {
    return `${this.day()} ${this.digits(2, 24)}:${this.digits(2, 60)}:${this.digits(2, 60)}`;
  }

  orNull(value) {
    return this.below(5) === 0 ? "NULL" : value;
  }

  /** A row as the standard writes it. */
  row() {
    return this.#order(`DATE '${this.day()}'`, `TIMESTAMP '${this.moment()}'`, this.decimal(100_000));
  }

  /** A row as Firebird's tools write it: dates are strings, and a decimal may need rounding. */
  firebirdRow() {
    return this.#order(
      `'${this.day().split("-").reverse().join(".")}'`,
      `'${this.moment()}'`,
      this.decimal(100_000, 3),
    );
  }

  #order(placed, shipped, total) {
    const values = [
      ++this.#id,
      this.below(50_000),
      placed,
      this.orNull(shipped),
      total,
      this.words(1),
      this.orNull(this.words(6)),
    ];
    return `INSERT INTO orders (id, customer_id, placed, shipped, total, status, note) VALUES (${values.join(", ")});\n`;
  }

  query() {
    this.aliases = ["c", "o", "l"].slice(0, 1 + this.below(3));
    const from = this.aliases.map(
      (alias, index) => (index ? this.pick(["JOIN ", "LEFT JOIN "]) : "") + TABLES[alias].from,
    );
    const items = this.some(
      5,
      (index) => `${this.pick([this.number, this.text, this.date]).call(this, 2)} AS v${index}`,
    );
    const where = this.some(3, () => this.condition(2)).join(this.pick([" AND ", " AND ", " OR "]));
    const order = this.below(2) ? ` ORDER BY ${this.column("integers")}${this.pick(["", " DESC"])}` : "";
    return `SELECT ${items.join(", ")} FROM ${from.join(" ")} WHERE ${where}${order};\n`;
  }

  column(kind) {
    const alias = this.pick(this.aliases);
    return `${alias}.${this.pick(TABLES[alias][kind])}`;
  }

  number(depth) {
    if (depth === 0) return this.column(this.pick(["integers", "decimals"]));
    return this.oneOf(
      () => this.number(0),
      () => `${this.number(depth - 1)} ${this.pick(["+", "-"])} ${this.decimal(100)}`,
      () => `${this.number(0)} * ${1 + this.below(20)}`,
      () => `CAST(${this.number(depth - 1)} AS ${this.pick(["INTEGER", "DECIMAL(15,2)"])})`,
      () => `COALESCE(${this.number(depth - 1)}, 0)`,
      () =>
        `CASE WHEN ${this.condition(depth - 1)} THEN ${this.number(depth - 1)} ELSE ${this.below(10)} END`,
      () =>
        `(SELECT ${this.pick(["SUM", "MAX"])}(s.price) FROM line s WHERE s.order_id = ${this.column("integers")})`,
    );
  }

  text(depth) {
    if (depth === 0) return this.column("texts");
    return this.oneOf(
      () => this.text(0),
      () => `${this.text(0)} || ${this.words(1)}`,
      () => `UPPER(${this.text(depth - 1)})`,
      () => `CAST(${this.column("integers")} AS VARCHAR(20))`,
      () => `CASE WHEN ${this.condition(depth - 1)} THEN ${this.text(0)} ELSE ${this.words(2)} END`,
    );
  }

  date(depth) {
    if (depth === 0) return this.column("dates");
    return this.oneOf(
      () => this.date(0),
      () => `${this.date(0)} ${this.pick(["+", "-"])} INTERVAL '${1 + this.below(90)}' DAY`,
      () => `COALESCE(${this.date(depth - 1)}, DATE '${this.day()}')`,
    );
  }

  condition(depth) {
    const operator = this.pick(["=", "<>", "<", ">="]);
    const simple = [
      () => `${this.number(Math.max(0, depth - 1))} ${operator} ${this.below(1000)}`,
      () => `${this.date(depth)} ${operator} DATE '${this.day()}'`,
      () => `${this.text(0)} = ${this.words(1)}`,
      () => `${this.text(0)} IS NOT NULL`,
      () => `${this.number(0)} BETWEEN ${this.below(10)} AND ${this.below(900) + 10}`,
    ];
    if (depth < 2) return this.oneOf(...simple);
    return this.oneOf(
      ...simple,
      () => `${this.column("integers")} IN (${this.some(5, () => this.below(100)).join(", ")})`,
      () => `EXISTS (SELECT 1 FROM orders x WHERE x.customer_id = c.id AND ${this.condition(1)})`,
    );
  }

  /** Statements of one kind, up to about this many characters. */
  statements(kind, size) {
    const all = [];
    for (let length = 0; length < size; length += all.at(-1).length) all.push(this[kind]());
    return all;
  }
}
