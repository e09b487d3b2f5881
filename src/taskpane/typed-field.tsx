import { Field, Input } from "@fluentui/react-components";
import type { ReactElement } from "react";

interface Props {
  label: string;
  hint?: string;
  placeholder?: string;
  present: string;
  onCommit(text: string): void;
}

/** A text that counts once the user presses Enter or leaves the field, if it has changed. */
export function TypedField({ label, hint, placeholder, present, onCommit }: Props): ReactElement {
  const commit = (text: string): void => void (text.trim() !== present && onCommit(text.trim()));
  return (
    <Field label={label} hint={hint} size="small">
      <Input
        key={present}
        defaultValue={present}
        placeholder={placeholder}
        onBlur={({ target }) => commit(target.value)}
        onKeyDown={({ key, currentTarget }) => key === "Enter" && commit(currentTarget.value)}
      />
    </Field>
  );
}
