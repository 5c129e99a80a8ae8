export default {
  amount: "{amount} {unit}",
  cancel: "Cancel",
  save: "Save",
  close: "Close",
  delete: "Delete",
  undo: "Undo",
  retry: "Retry",
  yes: "Yes",
  no: "No",
  none: "none",
  invalid: "{faults}",
} as const;
