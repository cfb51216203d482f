// The authenticator app and passkeys, on the account page and the enrolment page.

import { call, hasPasskeys, passkeyAnswer } from "./api.js";
import { find, findForm, onSubmit } from "./forms.js";
import {
  ask, callWithProof, confirmFirst, onClick, row, rowButton, showList, showOnce, when,
} from "./signed-in.js";

/** @typedef {{id: string, name: string | null, createdAt: string, lastUsedAt: string | null}} Passkey */
/** @typedef {(message: string) => Promise<unknown>} Changed */

/** Ends when the user has put the recovery codes away. */
export async function turnOnTotp() {
  const { secret, otpauthUri, qrSvg } = await callWithProof("POST", "mfa/totp");
  // As an image, an SVG can run nothing.
  find("#totp-qr").setAttribute("src", `data:image/svg+xml,${encodeURIComponent(qrSvg)}`);
  find("#totp-link").setAttribute("href", otpauthUri);
  find("#totp-secret").textContent = secret;
  const confirmed = ask("#totp-setup", (code) => call("POST", "mfa/totp/confirm", code));
  const codes = await confirmed.finally(() => {
    find("#totp-qr").removeAttribute("src");
    find("#totp-link").removeAttribute("href");
    find("#totp-secret").replaceChildren();
  });
  await showRecoveryCodes(codes);
}

/** @param {string} [name] */
export async function addPasskey(name) {
  if (!hasPasskeys) throw new Error("This browser is too old for passkeys");
  const options = await callWithProof("POST", "passkeys/options");
  const publicKey = PublicKeyCredential.parseCreationOptionsFromJSON(options.publicKey);
  const answer = await passkeyAnswer(navigator.credentials.create({ publicKey }));
  await call("POST", "passkeys", { ...answer, name });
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
 * @param {import("./api.js").User} user
 * @param {Changed} changed
 */
export function showFactors({ mfaEnabled }, changed) {
  find("#totp-state").textContent = mfaEnabled ? "On" : "Off";
  find("#totp-state").classList.toggle("good", mfaEnabled);
  find("#totp-begin").hidden = mfaEnabled;
  find("#totp-replace-codes").hidden = find("#totp-disable").hidden = !mfaEnabled;

  return showList("#passkey-list", "passkeys", (/** @type {Passkey} */ passkey) => {
    const name = passkey.name ?? "Passkey";
    const used = passkey.lastUsedAt ? `last used ${when(passkey.lastUsedAt)}` : "not used yet";
    const remove = rowButton("Remove", name, async () => {
      const effect = `“${name}” will no longer sign you in, and your other devices are signed out.`;
      await confirmFirst("Remove passkey", effect);
      await callWithProof("DELETE", `passkeys/${passkey.id}`);
      await changed("Passkey removed.");
    });
    return row(name, [`Added ${when(passkey.createdAt)}`, used], remove);
  });
}

/** @param {{recoveryCodes: string[]}} answer */
function showRecoveryCodes({ recoveryCodes }) {
  const advice = "Each signs you in once if you lose your phone. They are not shown again.";
  return showOnce("Save your recovery codes", advice, recoveryCodes.join("\n"));
}
