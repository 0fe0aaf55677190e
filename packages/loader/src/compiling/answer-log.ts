import type { Answer, Inquiry, Question } from "../inquiry.ts";

/** The questions of one compilation with their answers, in order and each once. */
export class AnswerLog {
  readonly answers: Answer[] = [];
  private readonly inquiry: Inquiry;
  private readonly asked = new Set<string>();

  constructor(inquiry: Inquiry) {
    this.inquiry = inquiry;
  }

  /** For the questions that the compiler itself takes care not to repeat, which are nearly all. */
  add(question: Question, fingerprint = this.inquiry.fingerprint(question)): void {
    this.answers.push([question, fingerprint]);
  }

  addUnlessKnown(question: Question): void {
    const key = question.join("\n");
    if (this.asked.has(key)) return;
    this.asked.add(key);
    this.add(question);
  }
}
