import { readFileSync } from 'node:fs';
// Playwright drives only its own build of Firefox and the newest releases, so Debian's needs Puppeteer.
import { launch } from 'puppeteer-core';
import { expect, onTestFinished, test } from 'vitest';
import { examples } from '../../app/start/examples.ts';
import { startHost } from '../support/host.ts';

const WAITING = { timeout: 30_000, interval: 200 };

test(
  'after one visit, every example gives its result in Firefox with the host gone',
  { timeout: 300_000 },
  async () => {
    const host = await startHost();
    onTestFinished(host.stop);
    const browser = await launch({
      browser: 'firefox',
      executablePath: process.env.ESPALIER_FIREFOX ?? '/usr/bin/firefox-esr',
      defaultViewport: { width: 1440, height: 900 },
    });
    onTestFinished(() => browser.close());
    const page = await browser.newPage();
    const faults = [];
    // zod tries whether it may use `eval`, and Firefox reports the refusal.
    page.on('pageerror', (fault) => /blocked a JavaScript eval/.test(fault.message) || faults.push(fault));
    const until = (read) => expect.poll(() => page.evaluate(read), WAITING);
    // Puppeteer's locators need `eval`, which the studio's security policy forbids.
    async function press(selector, text = '') {
      const clickIfThere = (selector, text) => {
        const found = [...document.querySelectorAll(selector)].find(
          (each) => each.textContent.includes(text) && !each.disabled,
        );
        found?.dispatchEvent(new MouseEvent('click', { bubbles: true, cancelable: true }));
        return Boolean(found);
      };
      await expect
        .poll(() => page.evaluate(clickIfThere, selector, text), { ...WAITING, message: `${selector} ${text}` })
        .toBe(true);
    }

    await page.goto(host.address);
    await until(() => Boolean(navigator.serviceWorker.controller)).toBe(true);
    host.stop();
    await page.reload();
    // Puppeteer does not report Firefox's downloads, so the test reads the file that the page offers.
    await page.evaluate(() => {
      HTMLAnchorElement.prototype.click = async function () {
        window.offered = await (await fetch(this.href)).text();
      };
    });
    for (const { name } of examples) {
      await page.evaluate(() => (location.hash = '#/'));
      await press(`a[href="#/example/${name}"]`);
      await until(() => document.querySelector('[data-run-status]')?.dataset.runStatus).toBe('done');
      await press('button', 'Download result');
      await press('[role=menuitem]', '.json');
      await until(() => window.offered).toBe(readFileSync(`public/examples/${name}/expected.json`, 'utf8'));
    }
    await press('[role=tab]', 'Spec');
    await until(() => document.querySelector('.monaco-editor')?.textContent).toContain('espalier');
    expect(faults).toEqual([]);
  },
);
