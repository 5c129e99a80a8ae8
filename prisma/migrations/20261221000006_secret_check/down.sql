ALTER TABLE "Installation" DROP "secretCheck";
