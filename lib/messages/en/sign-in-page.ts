export default {
  signIn: "Sign in",
  forgotPassword: "Forgot your password?",
  back: "Back to sign-in",
  welcome: "Welcome to Muster",
  refusals: {
    credentials: "The email or the password is wrong.",
    throttled: "There have been too many failed attempts. Try again in 15 minutes, or reset your password.",
    noEmail:
      "That provider gave no email address. Sign in another way and link it on your account page, or ask an administrator for an invitation.",
    notLinked:
      "That login is not linked to an active Muster account. Sign in another way and link it on your account page, or ask an administrator for an invitation.",
    held: "Your password has been reset. Sign in once with it and a code, and that login will work again.",
    taken: "That login is linked to another Muster account. Unlink it there first.",
    invitation: "That invitation has expired or has been used. Ask an administrator for a new one.",
    cancelled: "Signing in was cancelled, or the provider turned it down. Nothing has changed.",
    unreachable: "That provider does not answer. Try again shortly, or sign in another way.",
    overdue: "The time for the second factor has run out. Sign in again to give a code or add an app.",
    failed:
      "Signing in did not work. Try again, and if it keeps failing, ask an administrator to look at the server’s log.",
  },
  register: {
    title: "Create an account",
    done: "Unless that email had an account already, it has one now.",
    openLink:
      "Open the link that Muster is mailing you, to confirm the address. Should none arrive, sign in and ask again on your account page.",
    awaitRole: "You will see the portal’s pages once an administrator has given you a role.",
    thanks: "Thank you",
    action: "Create the account",
    offTitle: "Registration is switched off",
    offText: "Ask an administrator for an invitation.",
  },
  denied: {
    action: `You are signed in as {account}, and this account {action, select,
      read {may not open the page {page}}
      create {may not create records on the page {page}}
      update {may not update records on the page {page}}
      delete {may not delete records on the page {page}}
      import {may not import records on the page {page}}
      other {may not export records on the page {page}}
    }.`,
    everyPage: "You are signed in as {account}, and this account has no page to see yet.",
    remedy: "An administrator can change that.",
    title: "No access",
    goBack: "Go back",
    openAccount: "Open my account",
    useAnother: "Use another account",
  },
  link: {
    setPassword: "Set the password and sign in",
    invalid: "This link is not valid",
  },
  confirmation: {
    action: "Confirm and sign in",
    title: "Confirm your email",
    enterPassword: "Enter the password that you chose for {account}.",
    forgotten: "If you have forgotten it, or someone else registered your address, <link>reset the password</link>.",
    invalid: "It has expired or has been used. If your email is not confirmed yet, your account page offers a new one.",
  },
  reset: {
    sentTitle: "Check your mail",
    sentText:
      "If that address has an account, Muster is mailing it a link that works for 2 hours. Should none arrive, ask an administrator for one.",
    title: "Reset your password",
    help: "Muster will mail you a link to choose a new one.",
    send: "Send the link",
    invalid: "It has expired or has been used. <link>Ask for a new one</link>.",
    chooseText: "It is for {account}.",
    noMail: "This Muster sends no mail. Ask an administrator for a reset link.",
    chooseTitle: "Choose a new password",
  },
  secondFactor: {
    newKey: "You will get a new key, so remove this one if it is in your app.",
    timeLeft: "You have {minutes, plural, one {# minute} other {# minutes}} for this step.",
    added: "Your second factor is on",
    overdueTitle: "The time has run out",
    overdueText: "Sign in again to go on.",
    signInAgain: "Sign in again",
    title: "Second factor",
    enterCode:
      "Enter the code from your authenticator app, or one of your recovery codes. If you have neither, ask an administrator to remove the second factor.",
    needed: "One of your roles needs it.",
    startAgain: "Start again",
  },
  setUp: {
    help: "Create the first administrator. You will sign in with this email and password.",
    action: "Create administrator",
    invalid: "This set-up link is not valid",
    pending: "Muster is not set up yet",
    openLink:
      "To create the first administrator, open the link that Muster printed in the terminal when it started. Starting Muster again prints a new one.",
    title: "Set up",
  },
  invitation: {
    title: "Invitation",
    choose: "Choose how you will sign in as {account}.",
    invalidTitle: "This invitation is not valid",
    invalidText: "It has expired or has been used. Ask an administrator for a new one.",
  },
  claimWarnings: {
    held: "This email has not been confirmed before. The account’s API keys and linked logins stop working until you have given a code from its second factor, in the next step. If you did not add that, ask an administrator to remove it.",
    removed:
      "This email has not been confirmed before, so someone else may have registered it. A new password removes the account’s API keys and linked logins. To keep them, sign in and confirm the email on your account page first.",
  },
} as const;
