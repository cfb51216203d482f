// Prints the claims of an access token that jose accepts.
import { createRemoteJWKSet, jwtVerify } from "jose";

const [issuer, algorithm, token] = process.argv.slice(2);
const key =
  algorithm === "RS256"
    ? createRemoteJWKSet(new URL("/.well-known/jwks.json", issuer))
    : new TextEncoder().encode(process.env.JWT_SECRET);
const options = { issuer, audience: "latchkey", algorithms: [algorithm] };
console.log(JSON.stringify((await jwtVerify(token, key, options)).payload));
