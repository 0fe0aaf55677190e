export class Traffic {
  packetsIn = 0;
  bytesIn = 0;
  packetsOut = 0;
  bytesOut = 0;

  /** What is counted here is also counted in `whole`. */
  constructor(private readonly whole?: Traffic) {}

  received(bytes: number): void {
    this.packetsIn++;
    this.bytesIn += bytes;
    this.whole?.received(bytes);
  }

  sent(bytes: number): void {
    this.packetsOut++;
    this.bytesOut += bytes;
    this.whole?.sent(bytes);
  }
}
