/** Why a command was refused. Each driver words these in its own way. */
export type FailureReason =
  | "failed"
  | "unknownCommand"
  | "syntax"
  | "badRange"
  | "badLine"
  | "rangeNotAllowed"
  | "addressNotAllowed"
  | "badDestination"
  | "badMark"
  | "badPattern"
  | "badReplacement"
  | "noSubstitution"
  | "searchFailed"
  | "endOfFile"
  | "unsavedChanges"
  | "badSetting"
  | "badFile"
  | "restricted";

export class EditorFailure extends Error {
  constructor(readonly reason: FailureReason) {
    super(reason);
  }
}

export function refuse(reason: FailureReason): never {
  throw new EditorFailure(reason);
}

/** Gives every refusal within `work` the one reason. */
export function refusingAs<Result>(reason: FailureReason, work: () => Result): Result {
  try {
    return work();
  } catch (error) {
    throw error instanceof EditorFailure ? new EditorFailure(reason) : error;
  }
}
