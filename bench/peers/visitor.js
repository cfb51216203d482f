// Chromium, from the path in the first argument. For each line of input, which holds a URL, an email
// and a password, a browser with an empty cache signs in. Prints the milliseconds until the sign-in
// page has loaded, and those from sending its form until the app knows the user.
import { createInterface } from "node:readline";
import { chromium } from "playwright-core";

const browser = await chromium.launch({
  executablePath: process.argv[2],
  args: [
    "--disable-background-networking",
    "--no-proxy-server",
    // Only loopback resolves, so nothing leaves this machine.
    "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE localhost, EXCLUDE 127.0.0.1",
  ],
});

for await (const line of createInterface(process.stdin)) {
  const [url, email, password] = line.split(" ");
  const page = await browser.newPage();
  const opened = performance.now();
  await page.goto(url);
  const loading = performance.now() - opened;
  // While a person types, the page finishes what it does in the background.
  await page.waitForLoadState("networkidle");
  await page.fill("#username", email);
  await page.fill("#password", password);
  const known = page.waitForEvent("console", (message) => message.text() === email);
  const sent = performance.now();
  await page.keyboard.press("Enter");
  await known;
  const signingIn = performance.now() - sent;
  await page.close();
  console.log(loading, signingIn);
}
await browser.close();
