const QUIET_START_MS = 700;
const REDRAW_MS = 100;
const BAR_WIDTH = 24;
const ERASE_LINE = "\r\x1b[K";

const megabytes = (bytes: number): string => `${(bytes / 1e6).toFixed(1)} MB`;

/** A bar on the terminal's last line, shown only once the work has proved long. */
export class Progress {
  private done = 0;
  private drawAt = performance.now() + QUIET_START_MS;
  private isDrawn = false;

  /** The total is unknown for a pipe. */
  constructor(private readonly totalBytes: number | undefined) {}

  /** The text that brings the bar up to date. */
  advance(bytes: number): string {
    this.done += bytes;
    const now = performance.now();
    if (now < this.drawAt) return "";
    this.drawAt = now + REDRAW_MS;
    this.isDrawn = true;
    return ERASE_LINE + this.line();
  }

  /** The text that makes way for other output. */
  erase(): string {
    const text = this.isDrawn ? ERASE_LINE : "";
    this.isDrawn = false;
    return text;
  }

  private line(): string {
    if (!this.totalBytes) return `${megabytes(this.done)} read`;
    const share = Math.min(1, this.done / this.totalBytes);
    const bar = "█".repeat(Math.round(share * BAR_WIDTH)).padEnd(BAR_WIDTH, "░");
    return `${bar} ${Math.floor(share * 100)}% of ${megabytes(this.totalBytes)}`;
  }
}
