export default {
  statuses: {
    notInvited: "Not invited",
    invited: "Invited",
    invitationExpired: "Invite expired",
    unconfirmed: "Unconfirmed",
  },
  claims: {
    part: "Claim {number}: {part, select, type {type} other {value}}",
    type: "Type",
    value: "Value",
    remove: "Remove claim {number}",
    help: "Facts about the user that programs read from the API. They grant nothing in Muster.",
    add: "Add a claim",
  },
  link: {
    mailFailed: "The mail could not be sent: {reason}",
    send: "Send the user this link. It works once, until {until}.",
    mailed: "The link has been mailed. It works once, until {until}.",
    invitation: "Invitation",
    reset: "Password reset",
    label: "Link",
    onlyLocal:
      "This address works only on the computer that runs Muster. For colleagues elsewhere, start Muster with --host and set AUTH_URL.",
    done: "Done",
    notIssued: "No link was issued. {reason}",
  },
  invitation: {
    inactive: "This user is not active, so no invitation was issued.",
    saveAndInvite: "Save and invite",
    notSent: "This user has not been invited yet.",
    notAccepted: "This user has not accepted their invitation yet.",
    expired: "This user’s invitation has expired.",
    invite: "Invite",
  },
  rights: {
    title: "What this user may do, and through which role",
    label: "Rights by page",
    notHeld: "no",
  },
  signingIn: {
    title: "Signing in",
    hasPassword: "Has a password",
    hasNoPassword: "Has no password",
    issueReset: "Issue a reset link",
  },
  unconfirmed: {
    title: "Email not confirmed",
    detail: "This user registered, and has not shown that the address is theirs.",
    confirm: "Confirm",
    question: "Confirm the email?",
    consequence:
      "Do this only if you are sure that its owner made this account. Anyone can register under any address.",
  },
  secondFactor: {
    title: "Has a second factor",
    remove: "Remove",
    question: "Remove the second factor?",
    consequence: "Do this only if you are sure who is asking. The user is signed out, and can add an app again.",
  },
} as const;
