import { existsSync } from "node:fs";
import { setFlagsFromString } from "node:v8";
import { Argument, Command, InvalidArgumentError, Option } from "commander";
import { limits } from "@/lib/resources/limits";
import { messageOf } from "@/lib/resources/problem";
import { resources } from "@/lib/resources/registry";
import { formatCount } from "@/lib/resources/wording";
import { parseSettings, type Flags, type Settings } from "../config/settings";
import { adoptSecret } from "../db/installation";
import { hasDatabase } from "../db/open-database";
import { runtime } from "../runtime";
import { addDemoEmployees } from "../demo/add-demo-employees";
import { IMPORT_CHOICES } from "../imports/import-options";
import { addUser, listUsers, printNewKey, resetPassword } from "./accounts";
import { asOperator } from "./as-operator";
import { backup, restore } from "./backup";
import { exportFile, type ExportFlags } from "./export-file";
import { importFile, type ImportFlags } from "./import-file";
import { migrate, migrationSteps } from "./migrate";
import { serve } from "./serve";
import { asOneLine, clearProgress, showProgress } from "./terminal";

let withoutDatabase: Settings | undefined;

/** `isFirstStep` marks a command that is expected to make the database. */
function settingsFrom(flags: Flags, { isFirstStep = false } = {}): Settings {
  if (existsSync(".env")) process.loadEnvFile();
  const settings = parseSettings(process.env, flags);
  if (!isFirstStep && !hasDatabase(settings)) withoutDatabase = settings;
  return settings;
}

/** A mistyped `--data` would otherwise pass for an installation that has lost its records. */
const newDatabaseNote = (): string[] =>
  withoutDatabase && hasDatabase(withoutDatabase)
    ? [`There was no database in ${withoutDatabase.dataFolder}, so a new one was made.`]
    : [];

function employeeCount(text: string): number {
  if (/^[1-9]\d*$/.test(text) && Number(text) <= limits.importRows) return Number(text);
  throw new InvalidArgumentError(`Give a whole number from 1 to ${formatCount(limits.importRows)}.`);
}

// V8 lets its heap grow to four times what is in use before it collects, which a long export or import would reach.
setFlagsFromString("--heap-growing-percent=40");
// Node 20 optimises Prisma's query compiler after a few queries, which costs a short command a third of its CPU time.
setFlagsFromString("--wasm-tiering-budget=100000000");

const repeated = (one: string, all: string[] = []): string[] => [...all, one];

const program = new Command("muster")
  .description("Keeps an organisation's employees, outside persons and departments.")
  .configureOutput({ outputError: (text, write) => write(`${asOneLine(text.trim())}\n`) });

const command = (name: string, description: string, parent = program): Command =>
  parent.command(name).description(description).option("--data <dir>", "the data folder (default: ./muster-data)");

command("serve", "migrate the database, then serve the portal and the API")
  .option("--port <number>", "the port; 0 takes a free one (default: 3000)")
  .option("--host <address>", "the address to listen on (default: 127.0.0.1)")
  .option("--https", "serve HTTPS, with a self-signed certificate unless one is given")
  .option("--tls-cert <file>", "a certificate with its chain, in PEM; read again on SIGHUP")
  .option("--tls-key <file>", "its private key")
  .option("--demo", "fill an empty database with a made-up company")
  .addOption(new Option("--dev").hideHelp())
  .action((flags: Flags & { demo?: boolean; dev?: boolean }) =>
    serve(settingsFrom(flags, { isFirstStep: true }), flags),
  );

command("import", "import a file, all or nothing")
  .addArgument(
    new Argument("<resource>", "what the rows are").choices(
      resources.filter(({ matchedBy }) => matchedBy.length > 0).map(({ name }) => name),
    ),
  )
  .argument("<file>", "the file")
  .option("--dry-run", "check the file and report, but write nothing")
  .option("--skip-invalid", "import the valid rows and list the others")
  .addOption(
    new Option("--date-order <order>", "day or month first, as in 03/04/2020").choices(IMPORT_CHOICES.dateOrder),
  )
  .addOption(new Option("--decimal-mark <mark>", "as in 1,234").choices(IMPORT_CHOICES.decimalMark))
  .addOption(new Option("--epoch <year>", "of dates that are numbers").choices(IMPORT_CHOICES.epoch))
  .addOption(
    new Option("--on-clash <choice>", "for a cell that someone has changed in Muster since the export").choices(
      IMPORT_CHOICES.onClash,
    ),
  )
  .option("--encoding <name>", "such as windows-1250, where it is not detected rightly")
  .option("--sheet <name>", "a workbook's sheet, by name or number")
  .option("--map <header=field>", "match a column by hand, or with no field ignore it; can be repeated", repeated)
  .option("--json", "print the import report as JSON")
  .action((resource: string, file: string, flags: Flags & ImportFlags) =>
    importFile(settingsFrom(flags), resource, file, flags),
  );

command("export", "write a list to a file, in the format of its extension")
  .addArgument(new Argument("<resource>", "what to list").choices(resources.map(({ name }) => name)))
  .argument("<file>", "such as staff.xlsx, .csv, .pdf, .vcf, .json, .ndjson, .xml or .pipe")
  .option("--search <words>", "only the records that have these words")
  .option("--filter <condition>", "FIELD=VALUE or FIELD[OP]=VALUE; can be repeated", repeated)
  .option("--sort <fields>", "such as lastName,-hireDate")
  .option("--fields <fields>", "the columns, such as lastName,department")
  .action((resource: string, file: string, flags: Flags & ExportFlags) =>
    exportFile(settingsFrom(flags), resource, file, flags),
  );

command("demo", "add made-up employees, the same ones each time")
  .option("--employees <count>", "how many", employeeCount, 240)
  .action(async (flags: Flags & { employees: number }) => {
    await asOperator(settingsFrom(flags), (access, signal) =>
      addDemoEmployees(access, flags.employees, { signal, onProgress: ({ step }) => showProgress(step) }),
    );
    console.log(`Added ${formatCount(flags.employees)} made-up employees.`);
  });

const user = program.command("user").description("list users, add one, or let one back in");
const PASSWORD_STDIN = [
  "--password-stdin",
  "read the password from standard input, in place of printing a link",
] as const;

command("list", "print each user's email and roles", user).action((flags: Flags) => listUsers(settingsFrom(flags)));

command("add", "add a user, and print a one-time link for them", user)
  .argument("<email>", "the user's email")
  .requiredOption("--role <name>", "the user's role, such as Administrator")
  .option("--name <name>", "the user's name (default: the start of the email)")
  .option(...PASSWORD_STDIN)
  .action((email: string, flags: Flags & Parameters<typeof addUser>[2]) => addUser(settingsFrom(flags), email, flags));

command("reset-password", "print a one-time link to choose a new password", user)
  .argument("<email>", "the user's email")
  .option(...PASSWORD_STDIN)
  .option("--remove-second-factor", "for a user who has lost their app and their recovery codes")
  .action((email: string, flags: Flags & Parameters<typeof resetPassword>[2]) =>
    resetPassword(settingsFrom(flags), email, flags),
  );

command("create", "print a new API key for a user", program.command("key").description("make API keys"))
  .argument("<email>", "the owner's email")
  .requiredOption("--name <name>", "what the key is for")
  .option("--read-only", "the key can change nothing")
  .option("--expires <date>", "its last day, as YYYY-MM-DD")
  .action((email: string, flags: Flags & Parameters<typeof printNewKey>[2]) =>
    printNewKey(settingsFrom(flags), email, flags),
  );

command("migrate", "show the migrations, apply the pending ones, or take the last one back")
  .addArgument(new Argument("<step>", "what to do").choices(Object.keys(migrationSteps)))
  .option("--force", "go down even though that drops data")
  .action((step: keyof typeof migrationSteps, flags: Flags & { force?: boolean }) =>
    migrate(settingsFrom(flags), step, flags.force ?? false),
  );

command("backup", "write the whole database to one file, also while the server runs")
  .argument("<file>", "the file")
  .action((file: string, flags: Flags) => backup(settingsFrom(flags), file));

command("restore", "check a backup, and make it the database")
  .argument("<file>", "the backup")
  .option("--force", "replace a database that holds data")
  .action((file: string, flags: Flags & { force?: boolean }) =>
    restore(settingsFrom(flags, { isFirstStep: true }), file, flags.force ?? false),
  );

command("adopt-secret", "make the present AUTH_SECRET the one that every instance must have").action(
  async (flags: Flags) => {
    await asOperator(settingsFrom(flags), () => adoptSecret(runtime().pool, runtime().secret, { replace: true }));
    console.log("This AUTH_SECRET is now the database's.");
  },
);

try {
  await program.parseAsync();
  for (const note of newDatabaseNote()) console.error(asOneLine(note));
} catch (error) {
  clearProgress();
  console.error(asOneLine([messageOf(error), ...newDatabaseNote()].join(" ")));
  process.exitCode = 1;
}
// Next.js leaves timers and watchers behind. Output to a pipe may still be on its way.
process.stdout.write("", () => process.exit());
