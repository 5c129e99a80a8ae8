CREATE TABLE "Installation" (
  "id" integer PRIMARY KEY DEFAULT 1 CHECK ("id" = 1),
  "mark" text NOT NULL
);

CREATE TABLE "Photo" (
  "digest" text PRIMARY KEY,
  "jpeg" bytea NOT NULL
);
ALTER TABLE "Photo" ALTER "jpeg" SET STORAGE EXTERNAL;

ALTER TABLE "Employee" ADD "photo" text, ADD "custom" jsonb;
ALTER TABLE "Person" ADD "photo" text, ADD "custom" jsonb;
ALTER TABLE "User" ADD "photo" text;

CREATE TABLE "CustomField" (
  "id" serial PRIMARY KEY,
  "resource" text COLLATE muster_order NOT NULL,
  "name" text COLLATE muster_order NOT NULL,
  "label" text COLLATE muster_order,
  "type" text COLLATE muster_order NOT NULL,
  "required" boolean NOT NULL DEFAULT false,
  "options" jsonb,
  "version" integer NOT NULL DEFAULT 1,
  "createdAt" timestamptz(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,
  "updatedAt" timestamptz(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,
  "deletedAt" timestamptz(3),
  "searchText" text COLLATE "C" GENERATED ALWAYS AS (
    coalesce(muster_fold("name"), '') || E'\n' || coalesce(muster_fold("label"), '')
  ) STORED
);
CREATE UNIQUE INDEX "CustomField_name_key" ON "CustomField" ("resource", lower("name" COLLATE "C")) WHERE "deletedAt" IS NULL;
CALL muster_keep_count('"CustomField"');

-- A custom value is kept as text and read by its field's type. These give NULL for a text of another type, since a
-- request that began just before a change of type must not fail on a value written just after it.
CREATE FUNCTION muster_number(value text) RETURNS float8 LANGUAGE sql IMMUTABLE PARALLEL SAFE
  RETURN CASE WHEN length(value) <= 40 AND value COLLATE "C" ~* '^[+-]?([0-9]+\.?[0-9]*|\.[0-9]+)(e[+-]?[0-9]{1,2})?$'
              THEN value::float8 END;

CREATE FUNCTION muster_date(value text) RETURNS date LANGUAGE sql IMMUTABLE PARALLEL SAFE
  RETURN CASE WHEN value COLLATE "C" ~ '^[1-9][0-9]{3}-(0[1-9]|1[0-2])-[0-3][0-9]$'
              THEN make_date(left(value, 4)::int, substr(value, 6, 2)::int, 1) + (right(value, 2)::int - 1) END;

CREATE FUNCTION muster_boolean(value text) RETURNS boolean LANGUAGE sql IMMUTABLE PARALLEL SAFE
  RETURN CASE WHEN lower(value COLLATE "C") IN ('true', 'yes', '1') THEN true
              WHEN lower(value COLLATE "C") IN ('false', 'no', '0') THEN false END;
