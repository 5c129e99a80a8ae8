-- "Import: added 2 departments, changed 1 employee" becomes an occasion and counts. A summary that would not be written
-- again letter for letter keeps its text. Each different one is taken apart only once.
WITH nouns (resource, one, many) AS (VALUES
    ('custom-fields', 'custom field', 'custom fields'),
    ('departments', 'department', 'departments'),
    ('edi-agreements', 'agreement', 'agreements'),
    ('employees', 'employee', 'employees'),
    ('persons', 'person', 'persons'),
    ('roles', 'role', 'roles'),
    ('users', 'user', 'users'),
    ('views', 'view', 'views')
), verbs (action, verb) AS (VALUES
    ('create', 'added'), ('update', 'changed'), ('delete', 'deleted'), ('restore', 'restored'), ('erase', 'erased')
), occasions (occasion, english) AS (VALUES
    ('import', 'Import'), ('undo', 'Undo'), ('fhir', 'FHIR')
), summaries AS MATERIALIZED (
  SELECT "summary", occasion, CASE
      WHEN occasion IS NOT NULL THEN substr("summary", length(english) + 3)
      WHEN ascii("summary") BETWEEN 65 AND 90 THEN chr(ascii("summary") + 32) || substr("summary", 2) END AS changes
  FROM (SELECT DISTINCT "summary" FROM "ChangeSet") AS different
  LEFT JOIN occasions ON starts_with("summary", english || ': ')
), parts AS MATERIALIZED (
  SELECT "summary", place, split_part(part, ' ', 1) AS verb, split_part(part, ' ', 2) AS number,
    substr(part, length(split_part(part, ' ', 1)) + length(split_part(part, ' ', 2)) + 3) AS noun
  FROM summaries, unnest(string_to_array(changes, ', ')) WITH ORDINALITY AS listed (part, place)
), counted AS MATERIALIZED (
  SELECT "summary", place, resource, action,
    CASE WHEN number ~ '^[1-9][0-9]{0,2}(,[0-9]{3}){0,3}$' THEN replace(number, ',', '')::bigint END AS count
  FROM parts LEFT JOIN verbs USING (verb) LEFT JOIN nouns ON noun = CASE number WHEN '1' THEN one ELSE many END
), parsed AS MATERIALIZED (
  SELECT "summary", jsonb_agg(jsonb_build_object('resource', resource, 'action', action, 'count', count) ORDER BY place) AS counts
  FROM counted GROUP BY 1 HAVING bool_and(num_nulls(resource, action, count) = 0)
), converted AS MATERIALIZED (
  SELECT "summary", jsonb_strip_nulls(jsonb_build_object(
      'occasion', occasion,
      'isErasure', nullif(starts_with("summary", 'Erased '), false),
      'counts', CASE changes WHEN 'changed nothing' THEN '[]' ELSE counts END,
      'text', CASE WHEN counts IS NULL AND changes IS DISTINCT FROM 'changed nothing' THEN "summary" END
    ))::text AS json
  FROM summaries LEFT JOIN parsed USING ("summary")
)
UPDATE "ChangeSet" s SET "summary" = c.json FROM converted c WHERE c."summary" = s."summary";

-- The columns keep their names, so that going down drops none and needs no --force.
ALTER TABLE "ChangeSet" ALTER "summary" TYPE jsonb USING "summary"::jsonb;

WITH kinds (code, english) AS (VALUES
    ('signedIn', 'Signed in'),
    ('signInFailed', 'Sign-in failed'),
    ('sessionsEnded', 'Sessions ended'),
    ('linkIssued', 'Link issued'),
    ('linkUsed', 'Link used'),
    ('mailNotSent', 'Mail not sent'),
    ('emailConfirmed', 'Email confirmed'),
    ('credentialsRemoved', 'Keys and logins removed'),
    ('loginLinked', 'Login linked'),
    ('loginUnlinked', 'Login unlinked'),
    ('keyCreated', 'Key created'),
    ('keyRevoked', 'Key revoked'),
    ('secondFactorAdded', 'Second factor added'),
    ('secondFactorRemoved', 'Second factor removed'),
    ('recoveryCodesRenewed', 'Recovery codes renewed'),
    ('recoveryCodeUsed', 'Recovery code used')
), details (code, english) AS (VALUES
    ('byPassword', 'password'),
    ('byBasic', 'Basic'),
    ('bySecondFactor', 'with a second factor'),
    ('wrongPassword', 'wrong password'),
    ('wrongCode', 'wrong code'),
    ('oneSession', 'one'),
    ('allSessions', 'all'),
    ('byReset', 'by a reset'),
    ('addedUnconfirmed', 'added before the email was confirmed'),
    ('resetTooOften', 'reset: asked for too often'),
    ('invitationLink', 'invitation'),
    ('invitationFailed', 'invitation: the mail server failed'),
    ('resetLink', 'reset'),
    ('resetFailed', 'reset: the mail server failed'),
    ('confirmationLink', 'confirmation'),
    ('confirmationFailed', 'confirmation: the mail server failed')
)
UPDATE "SecurityEvent" e SET "kind" = k.code, "detail" = CASE
    -- These hold the name of a key or of a provider.
    WHEN k.code IN ('keyCreated', 'keyRevoked', 'loginLinked', 'loginUnlinked') THEN e."detail"
    ELSE coalesce((SELECT d.code FROM details d WHERE d.english = e."detail"), e."detail") END
  FROM kinds k WHERE k.english = e."kind";
