import type { Engine, Survey, Take } from './engine';

/** Surveys the ocean as it now is: in the engine's own thread if it has one, and else when the answer is called for. */
export async function surveyOf<Given, Answer>(
  engine: Engine,
  survey: Survey<Given, Answer>,
  given: Given,
  take: Take<Answer>,
): Promise<void> {
  if (engine.survey) return engine.survey(survey, given, take);
  const snapshot = await engine.snapshot({ ...survey.selection, lent: true });
  take(() => survey.measure(snapshot, given));
}
