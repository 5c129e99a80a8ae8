import { useMemo } from "react";

/** Plain data as the same object for as long as it says the same. A page that the server renders again brings new ones. */
export function useStable<Data>(data: Data): Data {
  const json = JSON.stringify(data);
  return useMemo(() => JSON.parse(json) as Data, [json]);
}
