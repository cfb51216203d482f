// The authenticator app and passkeys, on the account page and the enrolment page.

import { codesLeft, passkeyRow } from "./activity.js";
import { auth, call, hasPasskeys } from "./auth.js";
import { ask, callWithProof, confirmFirst, offerToCopy, showOnce, withProof } from "./dialogs.js";
import { find, findForm, onSubmit } from "./forms.js";
import { element, rowButton, showRows } from "./lists.js";
import { counted, onClick, setState } from "./signed-in.js";

/** @typedef {(message: string) => Promise<unknown>} Changed */

/** Ends when the user has put the recovery codes away. */
export async function turnOnTotp() {
  const { secret, otpauthUri, qrSvg } = await callWithProof("POST", "mfa/totp");
  // As an image, an SVG can run nothing.
  find("#totp-qr").setAttribute("src", `data:image/svg+xml,${encodeURIComponent(qrSvg)}`);
  find("#totp-link").setAttribute("href", otpauthUri);
  find("#totp-secret").replaceChildren(...secret.match(/.{1,4}/g).map((/** @type {string} */ four) => element("span", four)));
  offerToCopy(find("#totp-copy"), "Copy key", secret);
  const confirmed = ask("#totp-setup", (code) => call("POST", "mfa/totp/confirm", code));
  const codes = await confirmed.finally(() => {
    find("#totp-qr").removeAttribute("src");
    find("#totp-link").removeAttribute("href");
    find("#totp-secret").replaceChildren();
    find("#totp-copy").onclick = null;
  });
  await showRecoveryCodes(codes);
}

/** @param {string} [name] */
export async function addPasskey(name) {
  if (!hasPasskeys) throw new Error("This browser is too old for passkeys");
  await withProof((proof) => auth.addPasskey({ ...proof, name }));
}

/** @param {Changed} changed */
export function setUpFactors(changed) {
  onClick(find("#totp-begin"), async () => {
    await turnOnTotp();
    await changed("Your authenticator app is on.");
  });

  onClick(find("#totp-replace-codes"), async () => {
    await confirmFirst("Replace recovery codes", "The codes that you have now will stop working.");
    showRecoveryCodes(await callWithProof("POST", "mfa/recovery-codes"));
    await changed("Your recovery codes are replaced.");
  });

  onClick(find("#totp-disable"), async () => {
    await confirmFirst("Turn off codes", "Signing in will no longer ask for a code from your app.");
    await callWithProof("DELETE", "mfa/totp");
    await changed("Your authenticator app is off.");
  });

  const form = findForm("#passkeys form");
  onSubmit(form, async ({ name }) => {
    await addPasskey(name);
    form.reset();
    await changed("Passkey added.");
  });
}

/**
 * @param {import("./auth.js").Schemas["Credentials"]} credentials
 * @param {Changed} changed
 */
export function showFactors({ hasTotp, recoveryCodesLeft, passkeys }, changed) {
  setState("#totp", hasTotp ? `On · ${codesLeft(recoveryCodesLeft)}` : "Off");
  find("#totp-begin").hidden = hasTotp;
  find("#totp-replace-codes").hidden = find("#totp-disable").hidden = !hasTotp;

  setState("#passkeys", counted(passkeys.length, "passkey"));
  // Even where the app hides them, a user must be able to remove a thief's.
  if (passkeys.length > 0) find("#passkeys").hidden = false;
  const rows = passkeys.map((passkey) => {
    const name = passkey.name ?? "Passkey";
    const remove = rowButton("Remove", name, async () => {
      const effect = `“${name}” will no longer sign you in, and your other devices are signed out.`;
      await confirmFirst("Remove passkey", effect);
      await callWithProof("DELETE", `passkeys/${passkey.id}`);
      await changed("Passkey removed.");
    });
    return passkeyRow(passkey, remove);
  });
  showRows("#passkey-list", rows);
}

/** @param {{recoveryCodes: string[]}} answer */
function showRecoveryCodes({ recoveryCodes }) {
  const advice = "Each signs you in once if you lose your phone. They are not shown again.";
  return showOnce("Save your recovery codes", advice, recoveryCodes.join("\n"));
}
