// The sign-up page.

import { auth } from "../common/auth.js";
import { findForm, onSubmit, setUpRevealButtons } from "../common/forms.js";
import { goOn, showFirstStep, showMailSent } from "./steps.js";
import { followIfSsoRequired } from "./to-sso.js";

// There is no form while sign-up is closed.
if (document.querySelector("#sign-up")) {
  setUpRevealButtons();
  onSubmit(findForm("#sign-up"), async ({ name, email, password }) => {
    const result = await auth.signUp({ name, email, password }).catch((error) => followIfSsoRequired(error, email));
    if (result?.status === "no-session") showMailSent(email, "resend-verification");
    else if (result) goOn(result);
  });
  showFirstStep();
}
