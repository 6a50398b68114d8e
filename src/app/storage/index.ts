export { resumeSavedRun } from './resume';
export { startSaving as startStorage, untilSaved } from './saving';
