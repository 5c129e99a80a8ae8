export default {
  undo: {
    pending: "Undoing…",
    theRest: "Undo the rest",
    done: "Undone.",
    failed: "This was not undone. {reason}",
    nothing: "There is nothing to undo.",
  },
  signedOut: "You have been signed out. Sign in again in another tab, then retry.",
  unexplained: "The server answered with status {status}.",
  unreachable: "Muster cannot be reached. Check the connection, then retry.",
  calledOff: "You called it off.",
  session: {
    signingOut: "Signing out…",
    nextPageFailed: "You are signed in, but the next page does not load. Check the connection, then retry.",
    signOutFailed: "Signing out did not work. {reason}",
  },
  redo: {
    pending: "Redoing…",
    done: "Redone.",
    failed: "This was not redone. {reason}",
    theRest: "Redo the rest",
    nothing: "There is nothing to redo.",
  },
  referrers: {
    linkedNoun: "linked {one}",
    many: "{field, select, managerId {direct reports} other {{many}}}",
    counted:
      "{field, select, managerId {{count, plural, one {# direct report} other {# direct reports}}} other {{counted}}}",
    reassigned: "{counted} {count, plural, one {was} other {were}} reassigned.",
    released: "{counted} now {count, plural, one {has} other {have}} no {noun}.",
    unseenReleased: "The {many} outside your departments now have no {noun}.",
    relinked: "{counted} {count, plural, one {has} other {have}} their {noun} again.",
    movedOn: "{counted} {count, plural, one {has} other {have}} another {noun} by now.",
    notRelinked: "{counted} could not be linked again: that would make a cycle, or is not yours to change.",
  },
} as const;
