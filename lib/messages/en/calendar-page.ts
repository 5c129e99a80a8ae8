export default {
  notInSync: "{name} is not in sync. {reason}",
  today: "Today",
  earlier: "Earlier",
  later: "Later",
  view: "View",
  allDay: "All day",
  listDay: "List this day’s events",
  comingEvents: "Coming events",
  layers: {
    birthdays: "Birthdays",
    anniversaries: "Anniversaries",
  },
  views: {
    month: "Month",
    week: "Week",
    list: "List",
  },
  googleFaults: {
    refused: "Google’s account was not connected: consent was not given, or came too late.",
    unreached:
      "Google’s calendars could not be read. The operator may need to enable the CalDAV API for Muster’s client.",
  },
  calendars: {
    title: "Calendars",
    events: "{count, plural, one {# event} other {# events}}",
    unreadable: "{count} that cannot be read",
    readOnly: "read-only",
    imported: "Added {created, plural, one {# event} other {# events}}, and changed {updated}.",
    lastSynced: "Last synced {time}.",
    removeQuestion: "Remove {name}?",
    deleteQuestion: "Delete {name}?",
    syncing: "Syncing…",
    notSynced: "Not synced yet.",
    pick: "Pick the calendars to sync.",
    stopped: "Syncing has stopped.",
    willRetry: "Muster will try again.",
    syncNow: "Sync now",
    connectAgain: "Connect again",
    remove: "Remove",
    removeConsequence: "Its events leave Muster. They stay on the server.",
    none: "None yet. Events can come from iCloud, Google, Yahoo, Nextcloud or any CalDAV server, or from an .ics file.",
    own: "Kept in Muster",
    deleteConsequence: "Its events go with it. This cannot be undone.",
    importFile: "Import an .ics file",
  },
  event: {
    new: "New event",
    mailWarning: "This event has an organiser and invited people. The calendar’s server may mail them about this.",
    when: "When",
    repeats: "Repeats",
    where: "Where",
    inCalendar: "In {name}",
    mailStays: "Undo brings the event back, but not the mail.",
    calendar: "Calendar",
    organiser: "Organiser",
    deleteQuestion: "Delete {title}?",
    add: "Add",
    appliesTo: "Applies to",
    edit: "Edit",
  },
  empty: {
    title: "Nothing in these days",
    text: "Events appear here once they are added, imported or synced.",
  },
  presetHelp: {
    icloud: "Make an app-specific password at account.apple.com.",
    yahoo: "Generate an app password under Account security.",
    fastmail: "Make an app password under Privacy & Security.",
    nextcloud: "Give your server’s address, and an app password from Settings, Security.",
    other: "Any CalDAV server. Its plain address is usually enough.",
  },
  connect: {
    anotherServer: "Another server",
    name: "Name",
    nameHint: "As Muster shows it.",
    url: "Server address",
    username: "User name",
    password: "App password",
    provider: "Provider",
    googleAsks: "Google will ask for your consent.",
    googleNotSetUp: "For Google, the operator must first set AUTH_GOOGLE_ID and AUTH_GOOGLE_SECRET.",
    seenByAll: "Everyone who may open this page will see the calendars that you pick.",
    action: "Connect",
    toGoogle: "Continue to Google",
    title: "Connect an account",
  },
  fields: {
    attendees: "People",
    description: "Notes",
    notATime: "The {label} field must be a time such as 14:30.",
    title: "Title",
    start: "First day",
    startTime: "From",
    end: "Last day",
    endTime: "Until",
    location: "Location",
    attendeesHint: "Emails. It shows on those employees’ pages. Those you add get no invitation.",
  },
  scopes: {
    one: "This occurrence",
    following: "This and following",
    all: "The whole series",
  },
  writes: {
    notUndone: "This was not undone. {reason}",
    added: "Added {title}.",
    savedAndDropped:
      "Saved {title}. {count, plural, one {# changed occurrence} other {# changed occurrences}} no longer had a day, and went.",
    saved: "Saved {title}.",
    deleted:
      "{scope, select, one {Deleted one occurrence of {title}.} following {Deleted {title} from this occurrence on.} all {Deleted the series {title}.} other {Deleted {title}.}}",
    notDeleted: "Nothing was deleted. {reason}",
    undoing: "Undoing…",
    undone: "Undone.",
  },
  clash: {
    deletedMeanwhile: "Someone else has deleted this event meanwhile.",
    theirs: "Theirs",
    yours: "Yours",
    notSaved: "Not saved. {reason}",
    aboutApplying: "Applying takes over only what you changed, and keeps the rest of theirs.",
    aboutAdding: "Adding it again starts a series at this occurrence.",
    keepTheirs: "Keep theirs",
    leaveDeleted: "Leave it deleted",
    apply: "Apply my changes",
    addAgain: "Add mine again",
  },
  repeat: {
    overlaps: "Each occurrence would last {days} days. To end the series on that day, use “Ends” below.",
    every: `every <field></field> {frequency, select,
      daily {{interval, plural, =1 {day} other {days}}}
      weekly {{interval, plural, =1 {week} other {weeks}}}
      monthly {{interval, plural, =1 {month} other {months}}}
      other {{interval, plural, =1 {year} other {years}}}
    }`,
    times: "<field></field> times",
    badInterval: "“Every” takes a whole number from 1 to 999.",
    noWeekday: "Tick at least one weekday.",
    noLastDay: "Give the day on which the series ends.",
    badCount: "The number of times must be from 1 to 9,999.",
    weekdays: "Weekdays",
    on: "On",
    dayOfMonth: "Day of the month",
    orLastDay: "or a shorter month’s last",
    ends: "Ends",
    endsNever: "never",
    endsOnDay: "on a day",
    endsAfter: "after",
    lastDay: "Series ends on",
    monthDay: `{on, select,
      first {the first {weekday}}
      second {the second {weekday}}
      third {the third {weekday}}
      fourth {the fourth {weekday}}
      last {the last {weekday}}
      lastDay {the last day}
      other {day {monthDay}}
    }`,
    rule: `{frequency, select,
      daily {Every {interval, plural, one {day} other {{interval} days}}}
      weekly {Every {interval, plural, one {week} other {{interval} weeks}} on {weekdays}}
      monthly {Every {interval, plural, one {month} other {{interval} months}} on {on, select,
        first {the first {weekday}}
        second {the second {weekday}}
        third {the third {weekday}}
        fourth {the fourth {weekday}}
        last {the last {weekday}}
        lastDay {the last day}
        other {day {monthDay}}
      }}
      yearly {Every {interval, plural, one {year} other {{interval} years}} on {date}}
      other {By a rule of its own}
    }{shortMonths, select,
      skipped {, but not in shorter months}
      lastDay {, or a shorter month’s last}
      other {}
    }{ends, select,
      until {, until {until}}
      count {, {count, plural, one {once} other {{count} times}}}
      other {}
    }`,
  },
  move: {
    failed: "{title} was not moved. {reason}",
    title: "Move {title}",
    to: "To {time}",
    action: "Move",
    movedBefore:
      "This occurrence had been moved by itself. If you include others, they take the day or the time that you have given it now.",
  },
  frequencies: {
    none: "no",
    own: "by its own rule",
    daily: "daily",
    weekly: "weekly",
    monthly: "monthly",
    yearly: "yearly",
  },
} as const;
