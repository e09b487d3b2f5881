import { useEffect, useState } from "react";

const kept = new Map<string, unknown>();

export const forgetKept = (): void => kept.clear();

/** State that outlasts its component, which comes and goes as answers are worked out again. */
export function useKept<T>(key: string, initial: T): [T, (value: T) => void] {
  const [value, setValue] = useState(() => (kept.has(key) ? (kept.get(key) as T) : initial));
  useEffect(() => void kept.set(key, value), [key, value]);
  return [value, setValue];
}
