ALTER TABLE "Installation" ADD "secretCheck" text;
