export default {
  title: "Possible duplicates",
  titleOf: "Possible duplicates among {many}",
  notMergeable: "{plural} are not compared or merged. Only employees, persons and departments are.",
  sameRecord: "Both ids name the same {one}. Choose two.",
  otherNotFound: "There is no {one} with the id {id} to merge.",
  unknownField: "{plural} have no field {name}.",
  takenAndKept: "The {label} field cannot be both taken and kept.",
  hiddenFields:
    "Some fields of these {many} are hidden from you, and a merge could lose what they hold. Ask someone who sees every field.",
  changed: "{name} has been changed since the two were compared. Compare them again.",
  nameless: "The {one} would be left without a name.",
  cycle:
    "That choice of {noun} would put {name} above and below the same people. Choose the other value for the {label} field.",
  moveDenied:
    "Some {many} refer to {name} as their {noun}, and you may not change them. Keep that record instead, or ask someone who may change them.",
  scopedRoles:
    "{count, plural, one {The role {roles} reaches} other {The roles {roles} reach}} only one of these departments, so a merge would change who sees which employees. Give {count, plural, one {it} other {them}} both departments or neither, then merge.",
  scopedRolesUnnamed:
    "A role reaches only one of these departments, so a merge would change who sees which employees. Ask an administrator to give it both departments or neither.",
  numbersHidden: "The next number is offered only to those who see every employee's number.",
  reasons: {
    name: "Same name",
    email: "Same email",
    middleName: "Same name, but for a middle part",
    birthDate: "Same last name and birth date",
    similarName: "Nearly the same name",
  },
  list: {
    count: "{count, plural, one {# pair} other {# pairs}}, the likeliest first.",
    pair: "{first} and {second}",
    compare: "Compare and merge…",
    distinct: "{resource, select, departments {These are different departments} other {These are different people}}",
    markedDistinct: "{first} and {second} will not be listed together again.",
    date: "{field, select, birthDate {born} hireDate {hired} other {last day}} {date}",
    none: "No possible duplicates",
    noneDetail: "No two {many} look alike. To merge two all the same, select both in the list.",
  },
  merge: {
    start: "Merge…",
    title: "Merge two {many}",
    stays: "Which record stays?",
    added: "Added {at}",
    referrers: "{label}: {count, number}",
    choose: "Choose the values to keep",
    same: "The two have the same value in every field.",
    empty: "Empty",
    photo: "Photo",
    opaque: "As sent for this record",
    outcome:
      "The other record goes to the trash with the values that you did not choose. What refers to it moves to the one that stays.",
    changed: "One of the two has just been changed. These are the values now: check them, and merge again.",
    selectionChanged: "The list has changed. Select two {many} again.",
    action: "Merge",
    done: "Merged {from} into {into}.",
  },
  namesakes: {
    warning:
      "{count, plural, one {There is already one {one}} other {There are already # {many}}} with this name or nearly so:",
    described: "{name}, {subtitle}",
    newTab: "(opens in a new tab)",
  },
  useNumber: "Use the next number, {number}",
} as const;
