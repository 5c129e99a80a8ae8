/** Both lists go by the standard names and labels, whatever the field that was there already is called. */
export interface StandardFieldsReport {
  added: { name: string; label: string }[];
  skipped: { name: string; label: string }[];
  changeSetId: number;
}
