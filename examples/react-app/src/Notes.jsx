import { useEffect, useState } from "react";

/** @param {{fetch: (url: string, init?: RequestInit) => Promise<Response>}} props */
export function Notes({ fetch }) {
  const [notes, setNotes] = useState(/** @type {string[]} */ ([]));
  const [problem, setProblem] = useState("");

  /** @param {Promise<Response>} request */
  async function show(request) {
    try {
      const response = await request;
      const answer = await response.json();
      if (response.ok) setNotes(answer);
      setProblem(response.ok ? "" : answer.message);
    } catch (error) {
      setProblem(String(error));
    }
  }

  useEffect(() => void show(fetch("/api/notes")), [fetch]);

  return (
    <form action={(fields) => show(fetch("/api/notes", { method: "POST", body: fields.get("note") }))}>
      <ul>{notes.map((note, index) => <li key={index}>{note}</li>)}</ul>
      <p><input name="note" aria-label="Note" required /> <button>Add</button></p>
      <p role="alert">{problem}</p>
    </form>
  );
}
