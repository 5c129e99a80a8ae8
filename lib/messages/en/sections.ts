export default {
  person: "Person",
  job: "Job",
  dates: "Dates",
  pay: "Pay",
  home: "Home and emergency",
  more: "More",
  profile: "Profile",
  access: "Access",
  rights: "Rights",
  partners: "Partners",
  xml: "XML",
} as const;
