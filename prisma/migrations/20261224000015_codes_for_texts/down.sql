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
UPDATE "SecurityEvent" e SET "kind" = k.english, "detail" = CASE
    -- These hold the name of a key or of a provider.
    WHEN k.code IN ('keyCreated', 'keyRevoked', 'loginLinked', 'loginUnlinked') THEN e."detail"
    ELSE coalesce((SELECT d.english FROM details d WHERE d.code = e."detail"), e."detail") END
  FROM kinds k WHERE k.code = e."kind";

ALTER TABLE "ChangeSet" ALTER "summary" TYPE text;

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
  SELECT "summary", "summary"::jsonb AS json FROM (SELECT DISTINCT "summary" FROM "ChangeSet") AS different
), worded AS MATERIALIZED (
  SELECT "summary", string_agg(concat_ws(' ',
      verb, to_char((part ->> 'count')::bigint, 'FM999,999,999,999'),
      coalesce(CASE part ->> 'count' WHEN '1' THEN one ELSE many END, part ->> 'resource')
    ), ', ' ORDER BY place) AS changes
  FROM summaries CROSS JOIN jsonb_array_elements(json -> 'counts') WITH ORDINALITY AS listed (part, place)
  JOIN verbs ON action = part ->> 'action' LEFT JOIN nouns ON resource = part ->> 'resource'
  GROUP BY 1
), converted AS MATERIALIZED (
  SELECT "summary", coalesce(
      json ->> 'text',
      english || ': ' || coalesce(changes, 'changed nothing'),
      chr(ascii(changes) - 32) || substr(changes, 2),
      'Changed nothing'
    ) AS text
  FROM summaries LEFT JOIN worded USING ("summary") LEFT JOIN occasions ON occasion = json ->> 'occasion'
)
UPDATE "ChangeSet" s SET "summary" = c.text FROM converted c WHERE c."summary" = s."summary";
