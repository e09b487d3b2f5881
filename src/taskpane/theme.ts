import { teamsHighContrastTheme, type Theme, webDarkTheme, webLightTheme } from "@fluentui/react-components";
import { useEffect, useState } from "react";

const QUERIES = ["(forced-colors: active)", "(prefers-color-scheme: dark)"];

/** Office's own theme decides where it tells us one, and otherwise the system's. */
function currentTheme(): Theme {
  const [isForced, prefersDark] = QUERIES.map((query) => matchMedia(query).matches);
  const background = globalThis.Office?.context.officeTheme?.bodyBackgroundColor;
  const looksDark = background && !isForced ? parseInt(background.slice(3, 5), 16) < 128 : prefersDark;
  return looksDark ? (isForced ? teamsHighContrastTheme : webDarkTheme) : webLightTheme;
}

export const isDark = (theme: Theme): boolean => theme !== webLightTheme;

export function useOfficeTheme(): Theme {
  const [theme, setTheme] = useState(currentTheme);
  useEffect(() => {
    const update = (): void => setTheme(currentTheme());
    const sources = QUERIES.map((query) => matchMedia(query));
    sources.forEach((source) => source.addEventListener("change", update));
    // Excel has no event for a change of theme, so look again whenever the user comes back.
    window.addEventListener("focus", update);
    return () => {
      sources.forEach((source) => source.removeEventListener("change", update));
      window.removeEventListener("focus", update);
    };
  }, []);
  return theme;
}
