DROP TABLE "DistinctPair";
