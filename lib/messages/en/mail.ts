export default {
  invitation: {
    subject: "Your invitation to Muster",
    text: "You have been invited to Muster. To accept, open this link within 7 days:\n\n{link}\n\nIt works once. If you did not expect this mail, ignore it.\n",
  },
  reset: {
    subject: "Reset your Muster password",
    text: "To choose a new password for Muster, open this link within 2 hours:\n\n{link}\n\nIt works once. If you did not expect this mail, ignore it.\n",
  },
  confirmation: {
    subject: "Confirm your email for Muster",
    text: "This address has been registered with Muster. To confirm that it is yours, open this link within 7 days:\n\n{link}\n\nIt works once. If you did not expect this mail, ignore it.\n",
  },
  noTls:
    "The mail server did not start TLS, so its password was not sent. Use smtps:// in SMTP_URL, or add ?requireTLS=false to send the password in clear.",
  notSetUp: "SMTP_URL is not set",
} as const;
