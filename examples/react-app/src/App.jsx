import { LatchkeyProvider, useAuth } from "@latchkey/client/react";

import { Notes } from "./Notes.jsx";
import { Team } from "./Team.jsx";

export function App() {
  return <LatchkeyProvider url={import.meta.env.VITE_LATCHKEY_URL}><Home /></LatchkeyProvider>;
}

function Home() {
  const auth = useAuth();
  if (auth.status === "loading") return <p>{auth.error?.message ?? "Loading…"}</p>;
  if (!auth.user) return <a href={auth.signInUrl()}>Sign in</a>;
  return (
    <>
      <p>Hello, <a href={auth.accountUrl()}>{auth.user.email}</a></p>
      <Team />
      <Notes key={auth.org?.id ?? auth.user.id} fetch={auth.fetch} />
      <button onClick={() => auth.signOut().catch(alert)}>Sign out</button>
    </>
  );
}
