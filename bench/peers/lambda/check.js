import { serve } from "./runtime.js";
import { caller, loadPublicKeys } from "./verifier.js";

serve(loadPublicKeys(), async (event, keys) => {
  const { id, email, email_verified, username, role } = await caller(event, keys);
  return { userId: id, email, emailVerified: email_verified, username, role, scopes: [] };
});
