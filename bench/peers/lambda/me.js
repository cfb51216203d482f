import { serve } from "./runtime.js";
import { profile } from "./store.js";
import { caller, loadPublicKeys } from "./verifier.js";

serve(loadPublicKeys(), async (event, keys) => ({ user: profile(await caller(event, keys)) }));
