export default {
  left: "Left {date}",
  starts: "Starts {date}",
} as const;
