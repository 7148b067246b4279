import { useEffect, useState } from "react";
import {
  book,
  type Book,
  type BookQuery,
  type Page,
} from "../../../generated/index.js";

export interface Answer extends Page<Book> {
  sql: { text: string; values: unknown[] };
}

async function fetchBooks(
  search: string,
  signal: AbortSignal,
): Promise<Answer> {
  const response = await fetch(`/api/books?${search}`, { signal });
  if (!response.ok) throw new Error(`The server answered ${response.status}.`);
  return (await response.json()) as Answer;
}

/** The last answer stays on show while the next one loads. */
export function useBooks(query: BookQuery) {
  // The table needs whole records and their authors, whatever the address bar asks for.
  const search = book.stringify({
    ...query,
    fields: undefined,
    include: ["author"],
    count: true,
  });
  const [attempt, setAttempt] = useState(0);
  const [state, setState] = useState<{
    search?: string;
    attempt?: number;
    answer?: Answer;
    error?: Error;
  }>({});

  useEffect(() => {
    const controller = new AbortController();
    const { signal } = controller;
    // A short wait spares the server a request for every keystroke.
    const timer = setTimeout(() => {
      fetchBooks(search, signal).then(
        (answer) => signal.aborted || setState({ search, attempt, answer }),
        (error: Error) =>
          signal.aborted || setState({ search, attempt, error }),
      );
    }, 80);
    return () => {
      clearTimeout(timer);
      controller.abort();
    };
  }, [search, attempt]);

  const loading = state.search !== search || state.attempt !== attempt;
  return {
    answer: state.answer,
    error: loading ? undefined : state.error,
    loading,
    retry: () => setAttempt(attempt + 1),
  };
}
