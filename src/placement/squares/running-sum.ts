/** A compensated sum (Neumaier), so that a million steps along a shelf err no more than one. */
export class RunningSum {
  private lost = 0;

  constructor(private total: number) {}

  get value(): number {
    return this.total + this.lost;
  }

  add(term: number): void {
    const sum = this.total + term;
    this.lost += Math.abs(this.total) >= Math.abs(term) ? this.total - sum + term : term - sum + this.total;
    this.total = sum;
  }
}
