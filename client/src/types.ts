// The API's shapes, picked from the OpenAPI document's types.

import type { components, operations, paths } from "./openapi.js";

export type Schemas = components["schemas"];
export type User = Schemas["User"];
export type Org = Schemas["ActiveOrg"];
export type Affiliation = Schemas["Affiliation"];
export type Reason = Schemas["Reason"];
export type Method = "GET" | "POST" | "PUT" | "PATCH" | "DELETE";

type Json<T> = T extends { content: { "application/json": infer Value } } ? Value : undefined;
type BodyOf<Operation> = Operation extends { requestBody?: infer Body } ? Json<Body> : never;
type AnswerOf<Operation> = Operation extends { responses: infer Responses }
  ? Json<Responses[keyof Responses & (200 | 201 | 202 | 204)]>
  : never;

/** An operation's body, without the fields that the client fills in. */
export type Fields<Id extends keyof operations> = Omit<NonNullable<BodyOf<operations[Id]>>, "cookie" | "signIn">;

/** `"sessions/{id}"` becomes `["sessions", string]`. */
type Segments<Path> = Path extends `${infer First}/${infer Rest}`
  ? [...Segments<First>, ...Segments<Rest>]
  : [Path extends `{${string}}` ? string : Path];

type OperationAt<M extends Method, Route> = Route extends `${infer Path}?${string}`
  ? OperationAt<M, Path>
  : Route extends `/${infer Path}`
  ? OperationAt<M, Path>
  : {
      [Path in keyof paths]: Path extends `/api/v1/auth/${infer Pattern}`
        ? Segments<Route> extends Segments<Pattern>
          ? NonNullable<paths[Path][Lowercase<M> & keyof paths[Path]]>
          : never
        : never;
    }[keyof paths];

type Known<T, Otherwise> = [T] extends [never] ? Otherwise : T;

/** A route below `/api/v1/auth/` that has this method. One that is known only at run time passes. */
export type Routed<M extends Method, Route extends string> = string extends Route
  ? Route
  : [OperationAt<M, Route>] extends [never]
    ? never
    : Route;
export type Body<M extends Method, Route> = Known<BodyOf<OperationAt<M, Route>>, object>;
export type Answer<M extends Method, Route> = Known<AnswerOf<OperationAt<M, Route>>, unknown>;
