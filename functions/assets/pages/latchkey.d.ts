// The types of latchkey.js, which is made from this source.

export * from "../../../client/src/index.js";
