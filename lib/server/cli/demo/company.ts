export interface DemoDepartment {
  name: string;
  description: string;
  head: string;
  lead: string;
  jobs: string[];
  /** Its share of the staff. */
  weight: number;
}

// prettier-ignore
export const demoDepartments: DemoDepartment[] = [
  { name: "Engineering", weight: 6, description: "Builds and runs the product.", head: "Chief Technology Officer",
    lead: "Engineering Manager", jobs: ["Software Engineer", "Senior Software Engineer", "Test Engineer", "Site Reliability Engineer"] },
  { name: "Sales", weight: 4, description: "Wins and keeps customers.", head: "Vice President of Sales",
    lead: "Regional Sales Manager", jobs: ["Account Executive", "Sales Representative", "Solutions Consultant"] },
  { name: "Customer Support", weight: 3, description: "Answers customers in every time zone.", head: "Head of Support",
    lead: "Support Team Lead", jobs: ["Support Specialist", "Technical Support Engineer", "Onboarding Specialist"] },
  { name: "Operations", weight: 3, description: "Purchasing, logistics and the offices.", head: "Chief Operating Officer",
    lead: "Operations Manager", jobs: ["Logistics Coordinator", "Buyer", "Office Administrator", "Planner"] },
  { name: "Marketing", weight: 2, description: "Brand, campaigns and events.", head: "Chief Marketing Officer",
    lead: "Marketing Manager", jobs: ["Content Writer", "Campaign Specialist", "Market Analyst"] },
  { name: "Product and Design", weight: 2, description: "Decides what is built and how it feels.", head: "Chief Product Officer",
    lead: "Group Product Manager", jobs: ["Product Manager", "Product Designer", "User Researcher"] },
  { name: "Finance", weight: 2, description: "Accounts, payroll and planning.", head: "Chief Financial Officer",
    lead: "Financial Controller", jobs: ["Accountant", "Payroll Specialist", "Financial Analyst"] },
  { name: "People", weight: 1, description: "Hiring, training and well-being.", head: "Chief People Officer",
    lead: "People Operations Manager", jobs: ["Recruiter", "HR Business Partner", "Training Coordinator"] },
  { name: "Legal", weight: 1, description: "Contracts, privacy and compliance.", head: "General Counsel",
    lead: "Senior Counsel", jobs: ["Legal Counsel", "Paralegal", "Compliance Analyst"] },
];

export const executiveOffice = {
  name: "Executive",
  description: "Leads the company.",
  head: "Chief Executive Officer",
};

export const demoPartners = [
  { company: "Harbour & Finch", designation: "External Auditor" },
  { company: "Nordlicht Logistik", designation: "Key Account Manager" },
  { company: "Atelier Verdier", designation: "Freelance Designer" },
  { company: "Kestrel Talent", designation: "Recruitment Consultant" },
  { company: "Okada Systems", designation: "Contract Developer" },
  { company: "Brightwell Health", designation: "Occupational Physician" },
];
