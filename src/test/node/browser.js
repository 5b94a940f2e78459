// A headless Chromium for the Java tests. Each line in is a JSON array: a verb and its arguments.
// Each is answered by a line with "value" or "error".
import { execSync } from 'node:child_process';
import { createInterface } from 'node:readline';
import { chromium } from 'playwright-core';

const browser = await chromium.launch({
  executablePath: process.env.CHROMIUM ?? execSync('command -v chromium').toString().trim(),
  args: ['--disable-gpu', '--disable-quic'],
  handleSIGTERM: false,
});
process.on('SIGTERM', () => browser.close().then(() => process.exit()));
const page = await browser.newPage({ viewport: { width: 1340, height: 900 }, serviceWorkers: 'block' });
page.setDefaultTimeout(50_000);
// The dashboard's charts are drawn on a canvas. With this set, they show up in window.uiCharts.
await page.addInitScript(() => (window.Cypress = true));

const errors = [];
page.on('pageerror', (error) => errors.push(error.message));
let agree = false;
page.on('dialog', (dialog) => (agree ? dialog.accept() : dialog.dismiss()));

const verbs = {
  open: async (url) => void (await page.goto(url)),
  resize: (width) => page.setViewportSize({ width: Number(width), height: 900 }),
  agree: (answer) => void (agree = answer === 'true'),
  click: (selector) => page.locator(selector).click(),
  doubleClick: (selector) => page.locator(selector).dblclick({ delay: 100 }),
  fill: (selector, value) => page.locator(selector).fill(value),
  texts: (selector) => page.locator(selector).allInnerTexts(),
  evaluate: (expression) => page.evaluate(expression),
  errors: () => errors,
};

for await (const line of createInterface({ input: process.stdin })) {
  const [verb, ...values] = JSON.parse(line);
  try {
    console.log(JSON.stringify({ value: (await verbs[verb](...values)) ?? null }));
  } catch (error) {
    console.log(JSON.stringify({ error: error.message }));
  }
}
await browser.close();
