import { LESSONS } from '../src/lessons/catalogue';
import {
  asFile,
  downloaded,
  expect,
  expectAccessible,
  headline,
  openApp,
  openSidebar,
  panels,
  runYears,
  setControl,
  test,
  untilPaused,
  upload,
} from './helpers';

for (const name of ['gyres', 'ekman', 'thermal-wind'] as const) {
  test(`a student does ${name}, and hands it in`, async ({ page }) => {
    const { steps, prediction, exercises } = LESSONS[name].lesson;
    await openApp(page, { world: 'box', query: `lesson=${name}` });
    const sidebar = page.getByRole('complementary', { name: 'Lessons' });
    await expect(sidebar.getByRole('button', { name: 'Run step 1' })).toBeDisabled();
    await sidebar.getByRole('radio').nth(1).check();
    for (const n of steps.keys()) {
      await sidebar.getByRole('button', { name: `Run step ${n + 1}` }).click();
      await expect(sidebar.getByRole('button', { name: `Repeat step ${n + 1}` })).toBeEnabled();
    }
    await expect(panels(page)).toHaveCount(steps.at(-1)!.experiment.views.length);
    await expect(sidebar.locator('math')).toBeVisible();
    await sidebar.getByRole('textbox').first().fill('It is <b>23</b> Sv.');
    await expect(sidebar).not.toContainText(exercises[0].solution);
    await expectAccessible(page);

    await page.reload();
    await untilPaused(page);
    await expect(sidebar.getByRole('textbox').first()).toHaveValue('It is <b>23</b> Sv.');
    const handedIn = String(await downloaded(page, sidebar.getByRole('button', { name: 'Save to hand in' })));
    await sidebar.getByRole('button', { name: 'For teachers' }).click();
    const notes = String(await downloaded(page, sidebar.getByRole('button', { name: 'Teacher’s notes' })));
    expect(notes).toContain('<td>yes</td>');
    expect(notes).not.toContain('<td>no</td>');

    const paper = await page.context().newPage();
    await paper.setContent(handedIn);
    await expect(paper.locator('.answer').first()).toHaveText(prediction!.choices[1]);
    await expect(paper.locator('body')).toContainText(/It is <b>23<\/b> Sv.*"format": "lsg-experiment"/s);
    await expect(paper.locator('body')).not.toContainText(exercises[0].solution);
    expect(await paper.locator('img').count()).toBeGreaterThan(steps.length);

    await upload(page, asFile('mine.html', handedIn));
    const table = page.getByRole('dialog', { name: 'A class’s hand-ins' });
    await expect(table.getByRole('cell')).toContainText([prediction!.choices[1], 'It is <b>23</b> Sv.']);
    expect(String(await downloaded(page, table.getByRole('button', { name: 'Save as CSV' })))).toContain('<b>23</b>');
  });
}

test('a teacher’s experiment becomes a lesson that gives a student the same ocean', async ({ page, browser }) => {
  const title = '<i>Storms</i> & "calms"';
  await openApp(page, { world: 'box' });
  await setControl(page, 'Wind strength', 2);
  await runYears(page, 2);
  const warmth = await headline(page, 'meanTemperature');
  await (await openSidebar(page, 'Lessons')).getByRole('button', { name: 'Make a lesson' }).click();
  await page.getByLabel('Title').fill(title);
  await page.getByLabel('What to look for in step 1').fill('Watch the gyres.');
  await page.getByRole('button', { name: 'Prediction' }).click();
  await page.getByLabel('What to predict').fill('Faster or slower?');
  await page.getByLabel('Solution').fill('A secret.');
  const file = await downloaded(page, page.getByRole('button', { name: 'Save for students' }));
  expect(String(file)).not.toContain('A secret.');

  const student = await browser.newPage();
  await student.goto(page.url());
  await untilPaused(student);
  await upload(student, asFile('lesson.json', file));
  await expect(student.getByRole('heading', { name: title })).toBeVisible();
  await student.getByLabel('Your prediction').fill('Faster');
  await student.getByRole('button', { name: 'Run step 1' }).click();
  await expect(student.getByRole('button', { name: 'Save to hand in' })).toBeVisible();
  expect(await headline(student, 'meanTemperature')).toBe(warmth);
  await student.close();
});

test('work on hysteresis from the first release stays with the flat box', async ({ page }) => {
  await page.goto('./icon.svg');
  await page.evaluate(
    () =>
      new Promise<void>((resolve) => {
        const prediction = 'They overturn in opposite directions';
        const work = { version: 1, student: '', prediction, answers: {}, steps: {} };
        const request = indexedDB.open('lsg-ocean-lessons', 1);
        request.onupgradeneeded = () => request.result.createObjectStore('work').put(work, 'hysteresis');
        request.onsuccess = () => resolve(request.result.close());
      }),
  );
  const sidebar = page.getByRole('complementary', { name: 'Lessons' });
  await openApp(page, { world: 'box', query: 'lesson=stommel' });
  await expect(sidebar.getByRole('radio', { name: 'opposite directions' })).toBeChecked();
  await openApp(page, { world: 'box', query: 'lesson=hysteresis' });
  await expect(sidebar.getByRole('button', { name: 'Run step 1' })).toBeDisabled();
});
