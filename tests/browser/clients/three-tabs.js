// Takes the example app from sign-up to sign-out with three tabs open.
// Usage: node three-tabs.js chrome|firefox EXECUTABLE APP_URL LATCHKEY_URL

import assert from "node:assert/strict";

import puppeteer from "puppeteer-core";

const [kind, executablePath, app, latchkey] = process.argv.slice(2);
const EMAIL = "ada@example.com";

const browser = await puppeteer.launch({
  browser: kind,
  executablePath,
  // Loopback bypasses a proxy, and all else goes to one that is not there.
  args: kind === "chrome" ? ["--no-sandbox", "--proxy-server=127.0.0.1:9"] : [],
  extraPrefsFirefox: {
    "network.proxy.type": 1,
    "network.proxy.socks": "127.0.0.1",
    "network.proxy.socks_port": 9,
    "network.proxy.socks_remote_dns": true,
    "network.proxy.failover_direct": false,
    "network.proxy.allow_bypass": false,
    "network.dns.forceResolve": "127.0.0.1",
  },
});
process.on("SIGTERM", () => browser.close());

// A tab in the background paints no frames, on which waiting goes by default.
const shows = (tab, text) => tab.waitForFunction((text) => document.body?.innerText.includes(text), { polling: 50 }, text);
const eachTab = (act) => Promise.all(tabs.map(act));

async function press(tab, text) {
  await shows(tab, text);
  await tab.evaluate((text) => {
    const control = [...document.querySelectorAll("a, button")].find((it) => it.innerText === text);
    setTimeout(() => control.click());
  }, text);
}

async function refreshesSoFar() {
  const count = () => performance.getEntriesByType("resource").filter(({ name }) => name.endsWith("/refresh-token")).length;
  return (await eachTab((tab) => tab.evaluate(count))).reduce((sum, each) => sum + each);
}

async function mailedLink() {
  for (;;) {
    const [mail] = await (await fetch(`${latchkey}/_dev/mail.json?to=${EMAIL}`)).json();
    if (mail) return /^http\S+$/m.exec(mail.text)[0];
    await new Promise((resolve) => setTimeout(resolve, 50));
  }
}

const tabs = [];
try {
  while (tabs.length < 3) {
    tabs.push(await browser.newPage());
    await tabs.at(-1).goto(app);
    await shows(tabs.at(-1), "Sign in");
  }
  const last = tabs[2];
  await press(last, "Sign in");
  await press(last, "Create an account");
  await last.waitForFunction(() => document.querySelector("#sign-up")?.onsubmit, { polling: 50 });
  await last.type("#email", EMAIL);
  await last.type("#password", "Plum-tractor-river-7");
  await press(last, "Create account");
  await shows(last, "Check your email");
  await last.goto(await mailedLink());
  await press(last, "Verify email address");
  await eachTab((tab) => shows(tab, `Hello, ${EMAIL}`));

  // By their clocks the token has expired, and all three need one at once.
  const before = await refreshesSoFar();
  await eachTab((tab) => tab.evaluate(() => void (Date.now = () => Number(new Date()) + 3_600_000)));
  await eachTab(async (tab, index) => {
    await tab.evaluate((note) => {
      document.querySelector("input").value = note;
      document.querySelector("form").requestSubmit();
    }, `Note ${index}`);
    await shows(tab, `Note ${index}`);
  });
  assert.equal((await refreshesSoFar()) - before, 1);

  await press(last, "Sign out");
  await eachTab((tab) => shows(tab, "Sign in"));
  await last.reload();
  await shows(last, "Sign in");
} finally {
  await browser.close();
}
