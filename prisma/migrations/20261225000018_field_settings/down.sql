ALTER TABLE "CustomField" DROP "section", DROP "isSearched", DROP "min", DROP "max", DROP "unitField";

-- The values are stored as text, so a field of a later type keeps them as a text. An undo must not bring such a type back.
UPDATE "CustomField" SET "type" = 'text' WHERE "type" IN ('longText', 'email', 'phone', 'url');
UPDATE "Change" SET "before" = "before" || '{"type": "text"}'
WHERE "resource" = 'custom-fields' AND "before" ->> 'type' IN ('longText', 'email', 'phone', 'url');
UPDATE "Change" SET "after" = "after" || '{"type": "text"}'
WHERE "resource" = 'custom-fields' AND "after" ->> 'type' IN ('longText', 'email', 'phone', 'url');

DO $$
DECLARE
  name text;
BEGIN
  FOR name IN SELECT indexname FROM pg_indexes WHERE schemaname = current_schema() AND indexname LIKE '%\_custom\_%\_search' LOOP
    EXECUTE format('DROP INDEX %1$I; DROP STATISTICS IF EXISTS %1$I', name);
  END LOOP;
END $$;
