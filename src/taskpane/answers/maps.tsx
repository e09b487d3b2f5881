import { Tab, TabList } from "@fluentui/react-components";
import type { ReactElement } from "react";
import type { Figures } from "../../report/figures";
import type { MapPicture } from "../../report/picture";
import { PictureOf } from "../chart";
import { useKept } from "../use-kept";

/** One map at a time, at first the last. */
export function Maps({ maps, figures }: { maps: MapPicture[]; figures: Figures }): ReactElement {
  const [view, setView] = useKept("map", "");
  const shown = maps.find((own) => own.view === view) ?? maps.at(-1)!;
  return (
    <>
      {maps.length > 1 && (
        <TabList
          size="small"
          aria-label="Map"
          selectedValue={shown.view}
          onTabSelect={(_, { value }) => setView(`${value}`)}
        >
          {maps.map((own) => (
            <Tab key={own.view} value={own.view}>
              {own.view}
            </Tab>
          ))}
        </TabList>
      )}
      <PictureOf picture={shown} figures={figures} />
    </>
  );
}
