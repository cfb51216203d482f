// The account page's authenticator app and passkeys.

import { call, hasPasskeys, passkeyAnswer } from "./api.js";
import { find, findForm, onSubmit } from "./forms.js";
import {
  ask, callWithProof, confirmFirst, onClick, row, rowButton, showList, showOnce, when,
} from "./signed-in.js";

/** @typedef {{id: string, name: string | null, createdAt: string, lastUsedAt: string | null}} Passkey */
/** @typedef {(message: string) => Promise<unknown>} Changed */

/** @param {Changed} changed */
export function setUpFactors(changed) {
  onClick(find("#totp-begin"), async () => {
    const { secret, otpauthUri, qrSvg } = await callWithProof("POST", "mfa/totp");
    // As an image, an SVG can run nothing.
    find("#totp-qr").setAttribute("src", `data:image/svg+xml,${encodeURIComponent(qrSvg)}`);
    find("#totp-link").setAttribute("href", otpauthUri);
    find("#totp-secret").textContent = secret;
    try {
      showRecoveryCodes(await ask("#totp-setup", (code) => call("POST", "mfa/totp/confirm", code)));
    } finally {
      find("#totp-qr").removeAttribute("src");
      find("#totp-link").removeAttribute("href");
      find("#totp-secret").replaceChildren();
    }
    await changed("Your authenticator app is on.");
  });

  onClick(find("#totp-replace-codes"), async () => {
    await confirmFirst("Replace recovery codes", "The codes that you have now will stop working.");
    showRecoveryCodes(await callWithProof("POST", "mfa/recovery-codes"));
    await changed("Your recovery codes are replaced.");
  });

  onClick(find("#totp-disable"), async () => {
    await confirmFirst("Turn off codes", "Your password alone will be enough to sign in.");
    await callWithProof("DELETE", "mfa/totp");
    await changed("Your authenticator app is off.");
  });

  const form = findForm("#passkeys form");
  onSubmit(form, async ({ name }) => {
    if (!hasPasskeys) throw new Error("This browser is too old for passkeys");
    const options = await callWithProof("POST", "passkeys/options");
    const publicKey = PublicKeyCredential.parseCreationOptionsFromJSON(options.publicKey);
    const answer = await passkeyAnswer(navigator.credentials.create({ publicKey }));
    await call("POST", "passkeys", { ...answer, name });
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
  showOnce("Save your recovery codes", advice, recoveryCodes.join("\n"));
}
