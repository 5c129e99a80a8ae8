import { existsSync } from "node:fs";
import { setFlagsFromString } from "node:v8";
import { Argument, Command, InvalidArgumentError, Option } from "commander";
import { messageOf } from "@/lib/messages/problem";
import { t } from "@/lib/messages/translate";
import { IMPORT_CHOICES } from "@/lib/resources/declared/import-profiles";
import { resources } from "@/lib/resources/registry";
import { limits } from "@/lib/resources/values/limits";
import { installFeatures } from "../host/install-features";
import { parseSettings, type Flags, type Settings } from "../platform/config/settings";
import { adoptSecret } from "../platform/db/installation";
import { hasDatabase } from "../platform/open-database";
import { runtime } from "../platform/runtime";
import { addUser, listUsers, printNewKey, resetPassword } from "./accounts";
import { asOperator } from "./as-operator";
import { backup, restore } from "./backup";
import { addDemoEmployees } from "./demo/add-demo-employees";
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
  installFeatures(settings.disabledFeatures);
  if (!isFirstStep && !hasDatabase(settings)) withoutDatabase = settings;
  return settings;
}

/** A mistyped `--data` would otherwise pass for an installation that has lost its records. */
const newDatabaseNote = (): string[] =>
  withoutDatabase && hasDatabase(withoutDatabase)
    ? [t("command.newDatabase", { folder: withoutDatabase.dataFolder })]
    : [];

function employeeCount(text: string): number {
  if (/^[1-9]\d*$/.test(text) && Number(text) <= limits.importRows) return Number(text);
  throw new InvalidArgumentError(t("command.demo.invalidCount", { max: limits.importRows }));
}

// V8 lets its heap grow to four times what is in use before it collects, which a long export or import would reach.
setFlagsFromString("--heap-growing-percent=40");
// Node 20 optimises Prisma's query compiler after a few queries, which costs a short command a third of its CPU time.
setFlagsFromString("--wasm-tiering-budget=100000000");

const repeated = (one: string, all: string[] = []): string[] => [...all, one];

const program = new Command("muster")
  .description(t("command.help.muster"))
  .configureOutput({ outputError: (text, write) => write(`${asOneLine(text.trim())}\n`) });

const command = (name: string, description: string, parent = program): Command =>
  parent.command(name).description(description).option("--data <dir>", t("command.help.data"));

command("serve", t("command.help.serve"))
  .option("--port <number>", t("command.help.port"))
  .option("--host <address>", t("command.help.host"))
  .option("--https", t("command.help.https"))
  .option("--tls-cert <file>", t("command.help.tlsCert"))
  .option("--tls-key <file>", t("command.help.tlsKey"))
  .option("--demo", t("command.help.serveDemo"))
  .addOption(new Option("--dev").hideHelp())
  .addOption(new Option("--through-next").hideHelp())
  .action((flags: Flags & Parameters<typeof serve>[1]) => serve(settingsFrom(flags, { isFirstStep: true }), flags));

command("import", t("command.help.import"))
  .addArgument(
    new Argument("<resource>", t("command.help.importResource")).choices(
      resources.filter(({ matchedBy }) => matchedBy.length > 0).map(({ name }) => name),
    ),
  )
  .argument("<file>", t("command.help.file"))
  .option("--dry-run", t("command.help.dryRun"))
  .option("--skip-invalid", t("command.help.skipInvalid"))
  .addOption(new Option("--date-order <order>", t("command.help.dateOrder")).choices(IMPORT_CHOICES.dateOrder))
  .addOption(new Option("--decimal-mark <mark>", t("command.help.decimalMark")).choices(IMPORT_CHOICES.decimalMark))
  .addOption(new Option("--epoch <year>", t("command.help.epoch")).choices(IMPORT_CHOICES.epoch))
  .addOption(new Option("--on-clash <choice>", t("command.help.onClash")).choices(IMPORT_CHOICES.onClash))
  .option("--encoding <name>", t("command.help.encoding"))
  .option("--sheet <name>", t("command.help.sheet"))
  .option("--map <header=field>", t("command.help.map"), repeated)
  .option("--keep-columns", t("command.help.keepColumns"))
  .option("--keep <header=type>", t("command.help.keep"), repeated)
  .option("--add-options", t("command.help.addOptions"))
  .option("--profile <name>", t("command.help.profile"))
  .addOption(new Option("--on-duplicate <choice>", t("command.help.onDuplicate")).choices(IMPORT_CHOICES.onDuplicate))
  .addOption(new Option("--missing <choice>", t("command.help.missing")).choices(IMPORT_CHOICES.missing))
  .option("--end-date <date>", t("command.help.endDate"))
  .option("--json", t("command.help.json"))
  .action((resource: string, file: string, flags: Flags & ImportFlags) =>
    importFile(settingsFrom(flags), resource, file, flags),
  );

command("export", t("command.help.export"))
  .addArgument(new Argument("<resource>", t("command.help.exportResource")).choices(resources.map(({ name }) => name)))
  .argument("<file>", t("command.help.exportFile"))
  .option("--search <words>", t("command.help.search"))
  .option("--filter <condition>", t("command.help.filter"), repeated)
  .option("--sort <fields>", t("command.help.sort"))
  .option("--fields <fields>", t("command.help.fields"))
  .action((resource: string, file: string, flags: Flags & ExportFlags) =>
    exportFile(settingsFrom(flags), resource, file, flags),
  );

command("demo", t("command.help.demo"))
  .option("--employees <count>", t("command.help.employees"), employeeCount, 240)
  .action(async (flags: Flags & { employees: number }) => {
    await asOperator(settingsFrom(flags), (access, signal) =>
      addDemoEmployees(access, flags.employees, { signal, onProgress: ({ step }) => showProgress(step) }),
    );
    console.log(t("command.demo.added", { count: flags.employees }));
  });

const user = program.command("user").description(t("command.help.user"));
const PASSWORD_STDIN = ["--password-stdin", t("command.help.passwordStdin")] as const;

command("list", t("command.help.listUsers"), user).action((flags: Flags) => listUsers(settingsFrom(flags)));

command("add", t("command.help.addUser"), user)
  .argument("<email>", t("command.help.email"))
  .requiredOption("--role <name>", t("command.help.role"))
  .option("--name <name>", t("command.help.name"))
  .option(...PASSWORD_STDIN)
  .action((email: string, flags: Flags & Parameters<typeof addUser>[2]) => addUser(settingsFrom(flags), email, flags));

command("reset-password", t("command.help.resetPassword"), user)
  .argument("<email>", t("command.help.email"))
  .option(...PASSWORD_STDIN)
  .option("--remove-second-factor", t("command.help.removeSecondFactor"))
  .action((email: string, flags: Flags & Parameters<typeof resetPassword>[2]) =>
    resetPassword(settingsFrom(flags), email, flags),
  );

command("create", t("command.help.createKey"), program.command("key").description(t("command.help.key")))
  .argument("<email>", t("command.help.owner"))
  .requiredOption("--name <name>", t("command.help.keyName"))
  .option("--read-only", t("command.help.readOnly"))
  .option("--expires <date>", t("command.help.expires"))
  .action((email: string, flags: Flags & Parameters<typeof printNewKey>[2]) =>
    printNewKey(settingsFrom(flags), email, flags),
  );

command("migrate", t("command.help.migrate"))
  .addArgument(new Argument("<step>", t("command.help.step")).choices(Object.keys(migrationSteps)))
  .option("--force", t("command.help.forceDown"))
  .action((step: keyof typeof migrationSteps, flags: Flags & { force?: boolean }) =>
    migrate(settingsFrom(flags), step, flags.force ?? false),
  );

command("backup", t("command.help.backup"))
  .argument("<file>", t("command.help.file"))
  .action((file: string, flags: Flags) => backup(settingsFrom(flags), file));

command("restore", t("command.help.restore"))
  .argument("<file>", t("command.help.backupFile"))
  .option("--force", t("command.help.forceRestore"))
  .action((file: string, flags: Flags & { force?: boolean }) =>
    restore(settingsFrom(flags, { isFirstStep: true }), file, flags.force ?? false),
  );

command("adopt-secret", t("command.help.adoptSecret")).action(async (flags: Flags) => {
  await asOperator(settingsFrom(flags), () => adoptSecret(runtime().pool, runtime().secret, { replace: true }));
  console.log(t("command.secretAdopted"));
});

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
