/** A reason to stop that the user can act on. Its message is printed as it is, without a stack. */
export class Failure extends Error {
  readonly status: number;

  constructor(message: string, status = 1) {
    super(message);
    this.status = status;
  }
}

export function usageFailure(message: string): Failure {
  return new Failure(`diagram-surface: ${message} See diagram-surface --help.`, 2);
}
