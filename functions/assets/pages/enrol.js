// The page for someone whose account needs a second factor and has none.

import { call, hasPasskeys, leave, mustEnrol, resume } from "./api.js";
import { addPasskey, turnOnTotp } from "./factors.js";
import { find, setUpRevealButtons } from "./forms.js";
import { onClick, start, toast } from "./signed-in.js";

await start(async (user) => {
  setUpRevealButtons();
  onClick(find("#totp-begin"), () => turnOnTotp().then(goOn));
  onClick(find("#add-passkey"), () => addPasskey().then(goOn));
  find("#add-passkey").hidden = !hasPasskeys;
  onClick(find("#resend"), async () => {
    await call("POST", "resend-verification", { email: user.email });
    toast("A new link is on its way.");
  });
  onClick(find("#verified"), async () => {
    await goOn();
    if (!find("#verify-first").hidden) throw new Error("Your address is not verified yet");
  });
  show(user);
});

async function goOn() {
  const user = await resume();
  if (user) show(user);
  else location.reload();
}

/** @param {import("./api.js").User} user */
function show({ email, emailVerified }) {
  if (!mustEnrol()) return leave();
  find("#address").textContent = email;
  find("#choose").hidden = Boolean(email) && !emailVerified;
  find("#verify-first").hidden = !find("#choose").hidden;
}
