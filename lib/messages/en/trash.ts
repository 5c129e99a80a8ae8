export default {
  expectedCountNeeded: "say how many you mean to erase.",
  notInTrash: "This {one} is not in the trash.",
  notFound: "There is no such {one} in the trash.",
  eraseCountChanged: "The trash now has {records}, not {expected, number}. Nothing was erased.",
  nothingChosen: "Give at least one record to restore.",
  restoreCountChanged: "The trash now has {found, number} of what you chose, not {expected, number}.",
  refusal: "{name}: {reason}",
  moreRefused: "{count, number} more cannot be restored.",
  restoreRefused: "{reasons}",
} as const;
