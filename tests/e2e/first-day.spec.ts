import { join } from "node:path";
import { serve } from "../support/muster-process";
import { expect, expectAccessible, open, standalone as test } from "../support/portal";
import { fixture, sample, scratchFolder } from "../support/scratch";
import { ADMIN } from "../support/users";

const lists = [
  {
    name: "AdventureWorks",
    file: sample("employees/adventureworks-joined.csv"),
    employees: 290,
    departments: 16,
    top: "Ken",
  },
  { name: "a small staff list", file: fixture("staff.csv"), employees: 4, departments: 3, top: "Inés" },
];

for (const { name, file, employees, departments, top } of lists) {
  test(`an administrator sets up, imports ${name}, edits a cell, and finds it there after a restart`, async ({
    page,
    grid,
  }) => {
    test.skip(!file, "The public samples are not beside this checkout.");
    const folder = scratchFolder();
    const data = join(folder.path, "data");
    let server = await serve(data);
    try {
      await open(page, server.url);
      await expect(page.getByRole("heading", { name: "Muster is not set up yet" })).toBeVisible();
      await open(page, server.setupLink);
      await expectAccessible(page);
      await page.getByLabel("Name").fill("Ada Byron");
      await page.getByLabel("Email").fill(ADMIN.email);
      await page.getByLabel("Password").fill(ADMIN.password);
      await page.getByRole("button", { name: "Create administrator" }).click();

      await page.getByRole("link", { name: "Import a file" }).click();
      await page.getByLabel("Choose a file").setInputFiles(file);
      await page.getByRole("button", { name: `Import ${employees} employees` }).click();
      await expect(grid.count).toContainText(`of ${employees}`);
      expect((await server.admin.read("departments")).total).toBe(departments);
      const { items: unmanaged } = await server.admin.read("employees?filter[managerId][empty]=true");
      expect(unmanaged).toMatchObject([{ firstName: top, lastName: "Sánchez" }]);
      const [{ id }] = unmanaged;

      await expect(grid.column("lastName").first()).toBeVisible();
      await page.keyboard.type("/sanchez");
      await expect(grid.column("firstName")).toHaveText([top]);
      await grid.type(id, "designation", "Chair of the Board");
      await expect(grid.cell(id, "designation").getByLabel("Saved", { exact: true })).toBeVisible();

      await server.stop();
      server = await serve(data);
      expect(server.setupLink).toBeUndefined();
      expect((await server.admin.read(`employees/${id}`)).designation).toBe("Chair of the Board");
      await open(page, `${server.url}/employees`);
      await expect(grid.count).toContainText(`of ${employees}`);
    } finally {
      await server.stop();
      folder.remove();
    }
  });
}
