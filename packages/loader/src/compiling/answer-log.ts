import { fingerprintOf } from "../fingerprints.ts";
import type { Inquiry } from "../inquiry.ts";
import type { Answer, Question } from "../questions.ts";

/** The questions of one compilation with their answers, in order and each once. */
export class AnswerLog {
  readonly answers: Answer[] = [];
  private readonly inquiry: Inquiry;
  private readonly asked = new Set<string>();

  constructor(inquiry: Inquiry) {
    this.inquiry = inquiry;
  }

  /** For the questions that the compiler itself takes care not to repeat, which are nearly all. */
  add(question: Question, fingerprint = fingerprintOf(question, this.inquiry)): void {
    this.answers.push([question, fingerprint]);
  }

  addUnlessKnown(question: Question): void {
    const key = question.join("\n");
    if (this.asked.has(key)) return;
    this.asked.add(key);
    this.add(question);
  }
}
