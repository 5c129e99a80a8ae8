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
} as const;
